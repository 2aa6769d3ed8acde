#include "terms/canonical.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

constexpr const char* kPair = "Wait = q?a  p[Wait] || q[p!a]\n";

bool isModel(const std::string& text) { return documentOf(text).session.modelling.isModel; }

TEST_CASE("the shorter ways to write give the paper's terms", "[read][models]") {
  const auto [text, plain] = GENERATE(table<std::string, std::string>({
      {"p[w(i in 1..2)?ask(x in i..2); w(i)!ok(x)]",
       "p[w1?ask(1); w1!ok(1) + w1?ask(2); w1!ok(2) + w2?ask(2); w2!ok(2)]"},
      {"p[q!v(x in {1, 2}) (+) q!x]", "p[q!v(1) (+) q!v(2) (+) q!x]"},
      {"p[w(i in {})?a + q?b]", "p[q?b]"},
      {"p -> q : v(x in 1..2); q -> p : w(x)", "p -> q : {v(1); q -> p : w(1), v(2); q -> p : w(2)}"},
      {"p[q!a; (if 1 > 2 then q!b); (if 1 < 2 then q!c); q!d]", "p[q!a; q!c; q!d]"},
      {"p[q?a + (if 1 > 2 then q?b) + (if 1 < 2 then q?c)]", "p[q?a + q?c]"},
      {"p[q!v(if 1 > 2 then 3 else 4, if 1 < 2 then 5 else 6)]", "p[q!v(4, 5)]"},
      {"p[for i in if 1 > 2 then {1} else {2, 3}: q!i]", "p[q!2; q!3]"},
      {"p[(if 1 > 2 implies 1 > 2 implies 1 > 2 then q!a)]", "p[q!a]"},
      {"p[(if 1 < 2 or 1 < 2 implies 1 > 2 then q!a)]", "p[0]"},
      {"A(S) = w(i in S)?a  p[(A({}) + q?b); r?c]", "p[q?b; r?c]"},
      {"A = (if 1 > 2 then q?a)  B = A + A  p[B + q?b]", "p[q?b]"},
      {"p[q?a; q!1 + q?*; q!2 + *?b; q!3 + *?*; q!4] || q[p!a (+) p!b] || r[p!b (+) p!c (+) q!d]",
       "p[q?a; q!1 + q?b; q!2 + r?b; q!3 + r?c; q!4] || q[p!a (+) p!b] || r[p!b (+) p!c (+) q!d]"},
      {"D = *??*; D  p[q!a; D] || q[p!b; D] || <r,c,p>",
       "P = q??b; P + r??c; P  Q = p??a; Q  p[q!a; P] || q[p!b; Q] || <r,c,p>"},
      {"timeout = q!a  p[timeout; q!timeout]", "p[q!a; q!timeout]"},
      {"may = q!assert  assert[may] || timeout[assert?crash]", "assert[q!assert] || timeout[assert?crash]"},
  }));
  INFO(text);
  Budget budget;
  const Session found = canonical(documentOf(text).session, budget);
  const Session expected = canonical(documentOf(plain).session, budget);
  CHECK(sameNetwork(found, expected));
  CHECK(sameType(found, expected));
  CHECK(!isModel(text));
}

TEST_CASE("a session is a model by what it uses, and not by its assertions", "[read][models]") {
  for (const char* text :
       {"p[q!a + q?b]", "p[timeout]", "p[q!a | q?b]", "p[q!a] may crash p", "p[q!a] || q[0] may lose p -> q",
        "P(k in 0..1) = q!a  p[P(1)]", "let n = 1  p[q!a]\n(if n == 1 then for i in {1}: may crash p)"}) {
    INFO(text);
    CHECK(isModel(text));
  }
  CHECK(!isModel("p[q!a] assert possibly p finished"));
  CHECK(!isModel("Unused = timeout  p[q!a]"));
  CHECK(!isModel("p[q!a]\n(if 1 > 2 then may crash p)"));
}

TEST_CASE("missing brackets are no mixed choice, and both bracketings are offered", "[read][models]") {
  const auto [text, later, mixed] = GENERATE(table<std::string, std::string, std::string>({
      {"C = s!ask; s?yes; C + s?no; C", "C = s!ask; (s?yes; C + s?no; C)", "C = (s!ask; s?yes; C) + s?no; C"},
      {"C = s!ask; s?yes + timeout; 0 + s!quit", "C = s!ask; (s?yes + timeout; 0) + s!quit",
       "C = (s!ask; s?yes) + timeout; 0 + s!quit"},
      {"C = s?ask; s!yes (+) s!no", "C = s?ask; (s!yes (+) s!no)", "C = (s?ask; s!yes) (+) s!no"},
      {"C = s!ask; s?yes + (if 1 < 2 then s?no)", "C = s!ask; (s?yes + (if 1 < 2 then s?no))",
       "C = (s!ask; s?yes) + (if 1 < 2 then s?no)"},
  }));
  const std::string network = "\nc[C] || s[0]";
  const Reading reading = readText(text + network);
  REQUIRE(codes(text + network) == "mixed-choice");
  CHECK(fixed(text + network) == later + network);
  CHECK(applyEdits(reading.source, reading.diagnostics.front().otherFix.value().edits) == mixed + network);
  CHECK(isModel(mixed + network));
  CHECK(codes(later + network) == "");
}

TEST_CASE("a slip in a model is an error that names it", "[read][models]") {
  const auto [text, code, words] = GENERATE(table<std::string, std::string, std::string>({
      {"assert never p at Wiat", "undefined-name", "did you mean `Wait`?"},
      {"assert never p at Wait(1)", "wrong-arguments", "must fit `Wait`"},
      {"assert never pp finished", "unknown-participant", "did you mean `p`?"},
      {"assert never count(q!p.aa) > 0", "unknown-step", "did you mean `a`?"},
      {"assert never count(p:timeout) > 0", "unknown-step", "no timeout"},
      {"assert never count(q!p.a)", "wrong-value", "compare it"},
      {"assert never count(q!p.a) > count(p?q.a)", "wrong-value", "with a number"},
      {"assert never p", "wrong-value", "`p finished`"},
      {"assert eventually p finished", "syntax", "`finally`"},
      {"assert never p finished q finished", "syntax", "cannot go on with `q`"},
      {"may crash q p", "syntax", "cannot go on with `p`"},
      {"may crsh q", "syntax", "`crash` or `lose`"},
      {"may lose q", "syntax", "`p -> q`"},
      {"may crash r", "unknown-participant", "`r`"},
  }));
  INFO(text);
  CHECK(codes(kPair + text) == code);
  CHECK(messages(kPair + text).find(words) != std::string::npos);
}

TEST_CASE("the signs of other languages in a condition have a fix", "[read][models]") {
  const auto [sign, word] = GENERATE(
      table<std::string, std::string>({{"&&", "and"}, {"||", "or"}, {"=>", "implies"}, {"->", "implies"}}));
  const std::string start = kPair + std::string("assert always p finished");
  CHECK(fixed(start + ' ' + sign + " q finished") == start + ' ' + word + " q finished");
  CHECK(fixed(start + sign + "q finished") == start + ' ' + word + " q finished");
}

TEST_CASE("what a model cannot say is refused", "[read][models]") {
  const auto [text, code] = GENERATE(table<std::string, std::string>({
      {"P = timeout; P + q?a  p[P] || q[0]", "unguarded"},
      {"P = q?crash; Q  Q = timeout; P + q!a  p[P] || q[0]  may crash q", "unguarded"},
      {"X = X + (if 1 > 2 then q?a)  p[X + q?b] || q[0]", "unguarded"},
      {"p[q!crash] || q[0]  may crash p", "sent-crash"},
      {"p[q??a + timeout] || q[0]", "mixed-marks"},
      {"p[timeout(5)]", "syntax"},
      {"let t = 5  p[timeout(t)]", "syntax"},
      {"p[q?*] || q[0]", "empty-wildcard"},
      {"p?*.a", "misplaced-wildcard"},
      {"W(i) = q!a  p[W(i in 1..2)]", "misplaced-binder"},
      {"for i in {1}: w(i in 1..2)[0]", "misplaced-binder"},
      {"A = 0  p[A + q?a] || q[0]  let n = 1", "finished-summand"},
      {"A = q!a  p[A | q!b] || q[0]  assert never p at A", "unsupported-construct"},
      {"p -> q : a  assert never p finished", "no-network"},
  }));
  INFO(text);
  CHECK(codes(text) == code);
}

TEST_CASE("what can never be true of a session gets a warning", "[read][models]") {
  CHECK(codes(kPair + std::string("assert never q at Wait")) == "never-entered");
  CHECK(codes(kPair + std::string("assert never q crashed")) == "never-crashes");
  CHECK(codes(kPair + std::string("may lose p -> q")) == "unused-channel");
}

}  // namespace
}  // namespace racetrack::reading
