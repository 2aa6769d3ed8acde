#include "support/families.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace racetrack::testing {
namespace {

// Each part of a text comes with its meaning, as a function of the values of `n` and the loops' variables.
class SoundFamilies {
 public:
  explicit SoundFamilies(const Chooser& below) : below_(below) {}

  FamilyWithMeaning family() {
    const int n = number(4);
    const Network all = network(3);
    std::string plain;
    for (const std::string& participant : all.meaning({n}))
      plain += (plain.empty() ? "" : " || ") + participant;
    return {"let n = " + std::to_string(n) + '\n' + all.text, plain};
  }

 private:
  using Values = std::vector<int>;
  template <class Meaning, class... More>
  struct Written {
    std::string text;
    std::function<Meaning(const Values&, More...)> meaning;
  };
  using Number = Written<int>;
  using Numbers = Written<Values>;
  using Process = Written<std::string, const std::string&>;  // Of what follows it, too.
  using Network = Written<std::vector<std::string>>;

  static Values with(Values values, int value) {
    values.push_back(value);
    return values;
  }
  static std::string nameOf(std::size_t variable) {
    return variable == 0 ? "n" : 'i' + std::to_string(variable);
  }
  int number(std::size_t bound) { return static_cast<int>(below_(bound)); }

  Number value() {
    const std::size_t variable = below_(variables_);
    const int k = 1 + number(2);
    const std::string name = nameOf(variable);
    switch (below_(4)) {
      case 0: return {name, [=](const Values& v) { return v[variable]; }};
      case 1: return {std::to_string(k), [=](const Values&) { return k; }};
      case 2: return {name + " / " + std::to_string(k), [=](const Values& v) { return v[variable] / k; }};
      default:
        return {'(' + name + " + " + std::to_string(k) + ") mod 3",
                [=](const Values& v) { return (v[variable] + k) % 3; }};
    }
  }

  Numbers set() {
    const Number a = value();
    const Number b = value();
    if (below_(2) == 0) {
      return {"1.." + a.text, [=](const Values& v) {
                Values all;
                for (int i = 1; i <= a.meaning(v); ++i) all.push_back(i);
                return all;
              }};
    }
    return {'{' + a.text + ", " + b.text + '}', [=](const Values& v) {
              return a.meaning(v) == b.meaning(v) ? Values{a.meaning(v)} : Values{a.meaning(v), b.meaning(v)};
            }};
  }

  Written<bool> condition() {
    const Number a = value();
    const Number b = value();
    return {a.text + " < " + b.text, [=](const Values& v) { return a.meaning(v) < b.meaning(v); }};
  }

  // Gives the head of a loop, whose variable is in scope until `closeLoop`.
  std::string openLoop(const char* keyword, const Numbers& numbers) {
    return '(' + std::string(keyword) + ' ' + nameOf(variables_++) + " in " + numbers.text + ": (";
  }
  std::string closeLoop() {
    --variables_;
    return "))";
  }

  Process process(int depth) {
    const std::size_t kind = depth == 0 ? 0 : below_(5);
    if (kind == 0) {
      const Number payload = value();
      return {"z!a(" + payload.text + ')', [=](const Values& v, const std::string& rest) {
                return "z!a(" + std::to_string(payload.meaning(v)) + "); " + rest;
              }};
    }
    if (kind <= 2) return kind == 1 ? repetition(depth) : choice(depth);
    const Process a = process(depth - 1);
    const Process b = process(depth - 1);
    if (kind == 3) {
      return {'(' + a.text + "); " + b.text,
              [=](const Values& v, const std::string& rest) { return a.meaning(v, b.meaning(v, rest)); }};
    }
    const Written<bool> test = condition();
    return {
        "(if " + test.text + " then " + a.text + " else " + b.text + ')',
        [=](const Values& v, const std::string& rest) { return (test.meaning(v) ? a : b).meaning(v, rest); }};
  }

  Process repetition(int depth) {
    const Numbers numbers = set();
    const std::string head = openLoop("for", numbers);
    const Process body = process(depth - 1);
    return {head + body.text + closeLoop(), [=](const Values& v, const std::string& rest) {
              std::string text = rest;
              for (Values all = numbers.meaning(v); !all.empty(); all.pop_back())
                text = body.meaning(with(v, all.back()), text);
              return text;
            }};
  }

  Process choice(int depth) {
    const Numbers numbers = set();
    const std::string label = "z?b(" + nameOf(variables_) + "); ";
    const std::string head = openLoop("sum", numbers);
    const Process body = process(depth - 1);
    return {head + label + body.text + closeLoop(), [=](const Values& v, const std::string& rest) {
              std::string text;
              for (const int i : numbers.meaning(v))
                text += (text.empty() ? "(z?b(" : " + z?b(") + std::to_string(i) + "); " +
                        body.meaning(with(v, i), rest);
              return text.empty() ? rest : text + ')';
            }};
  }

  Network participant() {
    std::string text = std::string(++participants_, 'p');
    const std::string stem = text;
    for (std::size_t variable = 0; variable < variables_; ++variable)
      text += (variable == 0 ? "(" : ", ") + nameOf(variable);
    const Process runs = process(2);
    return {text + ")[" + runs.text + ']', [=](const Values& v) {
              std::string name = stem;
              for (const int i : v) name += (name == stem ? "" : "_") + std::to_string(i);
              return std::vector{name + '[' + runs.meaning(v, "0") + ']'};
            }};
  }

  Network network(int depth) {
    const std::size_t kind = depth == 0 ? 0 : below_(5);
    if (kind == 0) return participant();
    if (kind <= 2) {
      const Numbers numbers = set();
      const std::string head = openLoop("for", numbers);
      const Network body = network(depth - 1);
      return {head + body.text + closeLoop(), [=](const Values& v) {
                Values sorted = numbers.meaning(v);
                std::sort(sorted.begin(), sorted.end());
                std::vector<std::string> all;
                for (const int i : sorted) {
                  for (const std::string& one : body.meaning(with(v, i))) all.push_back(one);
                }
                return all;
              }};
    }
    const Network a = network(depth - 1);
    if (kind == 3) {
      const Written<bool> test = condition();
      return {"(if " + test.text + " then " + a.text + " else 0)",
              [=](const Values& v) { return test.meaning(v) ? a.meaning(v) : std::vector<std::string>{}; }};
    }
    const Network b = network(depth - 1);
    return {a.text + " || " + b.text, [=](const Values& v) {
              std::vector<std::string> all = a.meaning(v);
              for (const std::string& one : b.meaning(v)) all.push_back(one);
              return all;
            }};
  }

  const Chooser& below_;
  std::size_t variables_ = 1;
  std::size_t participants_ = 0;
};

// In a form, `%` and a letter stand for a random text of that kind.
class WildFamilies {
 public:
  explicit WildFamilies(const Chooser& below) : below_(below) {}

  std::string fill(std::string_view form, int depth) {
    std::string text;
    for (std::size_t at = 0; at < form.size(); ++at)
      form[at] == '%' ? text += fill(formOf(form[++at], depth), depth - 1) : text += form[at];
    return text;
  }

 private:
  // At the greatest depth it is one of the first three, which end soon.
  const char* pick(int depth, std::initializer_list<const char*> forms) {
    return forms.begin()[below_(depth > 0 ? forms.size() : 3)];
  }

  const char* formOf(char kind, int depth) {
    if (kind >= 'A' && kind <= 'Z' && depth > 0 && below_(40) == 39) kind = "PGNQ"[below_(4)];
    switch (kind) {
      case 'd': return pick(1, {"0", "1", "2", "3"});
      case 'v': return pick(1, {"i", "i", "j"});
      case 'e':
        return pick(depth, {"n", "i", "%d", "j", "%e + 1", "n - 1", "(%e) mod 2", "%e / 2", "%d(%e)"});
      case 's': return pick(depth, {"1..n", "{}", "{%e, %e}", "1..n", "i..n", "{1..n} - {%e}", "1..n if %c"});
      case 'c': return pick(depth, {"n > 0", "i == 1", "n == 0", "%e < %e", "%c and %e in {1..n}"});
      case 'w': return pick(1, {"q", "r", "w(%e)", "w(%v)", "w1(%v)"});
      case 'l': return pick(1, {"a", "b", "v(%e)", "v(%v)", "stop", "v(x)"});
      case 'P':
        return pick(depth,
                    {"%w!%l", "%w?%l", "0", "A", "B(%e)", "%w!%l; %P", "%w?%l; %P", "(%P); %P", "A; %P",
                     "(%P)", "%w!%l; %P + %w!%l", "%w?%l | %w?%l", "sum %v in %s: %w?v(%v); %P",
                     "sum %v in %s: %w?v(%v) + %w?%l", "for %v in %s: %P", "any %v in %s: w(%v)?%l; %P",
                     "(any %v in %s: %P)", "if %c then %P else %P"});
      case 'G':
        return pick(depth, {"p!%w.%l", "p -> %w : %l", "End", "p -> %w : %l; %G", "(%G); %G",
                            "for %v in %s: %G", "sum %v in %s: p!w(%v).a; %G", "any %v in %s: p?w(%v).a",
                            "if %c then %G else %G", "rec X. p -> q : {a. X, b. %G}"});
      case 'N':
        return pick(depth, {"p[%P]", "%w[%P]", "w(%v)[%P]", "for %v in %s: %N", "(for %v in %s: %N)",
                            "%N || %N", "if %c then %N else %N", "(if %c then %N else 0)", "%N || %Q"});
      case 'Q': return pick(depth, {"<p,%l,%w>", "<%w,a,p>", "∅", "for %v in %s: %Q", "<p,b,q>.<p,%l,r>"});
      default: return pick(1, {"%N", "%N", "%N", "%G |- %N", "%G", "%G || %Q", "M = %N"});
    }
  }

  const Chooser& below_;
};

}  // namespace

FamilyWithMeaning randomSoundFamily(const Chooser& below) { return SoundFamilies(below).family(); }

std::string randomWildFamily(const Chooser& below) {
  // With constants named as the variables are, fewer texts stop at an undefined name.
  return WildFamilies(below).fill("let n = %d\nlet i = 1\nlet j = 2\nA = q!a; %P\nB(i) = %P\n%t", 5);
}

}  // namespace racetrack::testing
