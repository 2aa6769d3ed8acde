#include "read/formats/session/phrases.hpp"

#include <array>
#include <utility>

#include "read/formats/session/phrase_compiler.hpp"
#include "read/formats/session/phrase_grammar.hpp"
#include "read/formats/session/separators.hpp"
#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

using Form = PhraseCompiler::Form;

bool mayHavePhrases(const Tokens& tokens) {
  for (const char* word : {"let", "if", "for", "sum", "any", "may", "assert"}) {
    if (tokens.symbols.find(word) != kNone) return true;
  }
  for (std::uint32_t at = tokens.next('(', 0); at < tokens.size(); at = tokens.next('(', at + 1)) {
    if (isName(tokens.kind(at - 1))) return true;
  }
  return false;
}

class PhraseFolder {
 public:
  PhraseFolder(Tokens& tokens, Family& family, Report& report, Budget& budget)
      : tokens_(tokens),
        budget_(budget),
        compiler_(tokens, family, report, budget),
        defined_(definedNames(tokens)),
        mayDeclare_(tokens.symbols.find("may") != kNone || tokens.symbols.find("assert") != kNone),
        plainKinds_(std::exchange(tokens.kinds, phrases::kindsOf(tokens))) {}

  void run() {
    bool family = false;
    for (std::uint32_t at = 0; at < tokens_.size() && !family; ++at) {
      if (isName(tokens_.kind(at)))
        family = startsDeclaration(at) || keywordAt(at, isLabelDue(tokens_, at)) || isSurelyApplied(at);
    }
    if (!family) {
      tokens_.kinds = std::move(plainKinds_);
      return;
    }
    for (std::uint32_t at = 0; at < tokens_.size();) at = fold(at) + 1;
    tokens_.kinds = std::move(folded_.kinds);
    tokens_.items = std::move(folded_.items);
  }

 private:
  struct Folded {
    char kind;
    PhraseCompiler::Compiled phrase;
  };

  // Gives the last token that it took.
  std::uint32_t fold(std::uint32_t at) {
    budget_.tick();
    const bool label = isName(tokens_.kind(at)) && isLabelDue(folded_, folded_.size());
    std::optional<Folded> found =
        leadsToDeclaration(at) ? compile(kLet, Form::Declaration, at, true) : keywordAt(at, label);
    if (!found && tokens_.kind(at) == phrases::kElseWord && openIfs_ > 0 && !label &&
        !headsTerm(tokens_.kind(at + 1))) {
      found = {kElse, {tokens_.symbol(at), at}};
    }
    if (!found && (label || tokens_.kind(at) != kRecWord) && opensArguments(at)) {
      // Without its `)` it is tried all the same, since a comment may have hidden that.
      const bool closed = closerOfArguments(at) != kNone;
      const bool touches = tokens_.touchesPrevious(at + 1);
      if (closed || touches) found = compile(kWord, Form::Application, at, closed && touches);
    }
    const auto [kind, phrase] = found.value_or(Folded{plainKinds_[at], {tokens_.symbol(at), at}});
    if (kind == kIf) ++openIfs_;
    if (kind == kElse) --openIfs_;
    folded_.kinds += kind;
    folded_.items.push_back({tokens_.span(at, phrase.last), phrase.symbol});
    return phrase.last;
  }

  [[nodiscard]] bool isWord(std::uint32_t at, std::string_view word) const {
    return isName(tokens_.kind(at)) && tokens_.name(at) == word;
  }

  // Two names never stand side by side in a term. But they do in "a node may crash", and in two statements.
  [[nodiscard]] bool startsDeclaration(std::uint32_t at) const {
    const bool asserts = isWord(at, "assert");
    if (!(asserts || isWord(at, "may")) || namesTerm(at) || !isName(tokens_.kind(at + 1)) ||
        headsTerm(tokens_.kind(at + 2)) || isDirection(tokens_.kind(at - 1)))
      return false;
    const bool onePeer = isName(tokens_.kind(at + 2)) && !tokens_.startsLine(at + 2) &&
                         (!isName(tokens_.kind(at + 3)) || tokens_.startsLine(at + 3));
    if ((asserts || onePeer) && tokens_.startsLine(at) && !tokens_.startsLine(at + 1)) return true;
    const std::string& next = tokens_.name(at + 1);
    return asserts ? isOneOf(next, "never", "always", "possibly", "finally") : isOneOf(next, "crash", "lose");
  }

  // Past any `(`, `for …:` and `if … then`.
  [[nodiscard]] bool leadsToDeclaration(std::uint32_t at) const {
    if (!mayDeclare_) return false;
    const std::uint32_t before = folded_.size() - 1;
    const bool inProse = isName(folded_.kind(before)) && isName(folded_.kind(before - 1)) &&
                         !tokens_.startsLine(at) && !tokens_.startsLine(at - 1);
    for (std::uint32_t heads = 0; !inProse && heads <= kDeepestPhrases; ++heads, ++at) {
      const char kind = tokens_.kind(at);
      if (!isParenthesis(kind) && !isOneOf(kind, phrases::kForWord, phrases::kIfWord))
        return startsDeclaration(at);
      const char end = kind == phrases::kForWord ? ':' : kind == phrases::kIfWord ? phrases::kThenWord : kind;
      for (; tokens_.kind(at) != end; ++at) {
        budget_.tick();
        if (isOneOf(tokens_.kind(at), ';', '?', '[', ']', kEndOfText)) return false;
      }
    }
    return false;
  }

  static bool headsTerm(char next) { return isOneOf(next, '=', '[', '!', '?', kArrow); }

  static bool isLabelDue(const Tokens& tokens, std::uint32_t at) {
    const char before = tokens.kind(at - 1);
    return isDirection(before) || isOneOf(before, ':', kArrow) ||
           (before == '.' && isDirection(tokens.kind(at - 3)));
  }

  [[nodiscard]] bool namesTerm(std::uint32_t at) const {
    return defined_[tokens_.symbol(at)] || plainKinds_[at] == kFinishedWord;
  }

  std::optional<Folded> compile(char kind, Form form, std::uint32_t at, bool sure) {
    const std::optional<PhraseCompiler::Compiled> phrase = compiler_.compile(form, at, sure);
    return phrase ? std::optional(Folded{kind, *phrase}) : std::nullopt;
  }

  std::optional<Folded> keywordAt(std::uint32_t at, bool label) {
    using namespace phrases;  // NOLINT(google-build-using-namespace): for its kinds and patterns.
    const char word = tokens_.kind(at);
    if (isOneOf(word, kForWord, kSumWord, kAnyWord) && matches<LoopStart>(tokens_, at)) {
      const bool sure = !namesTerm(at + 1) && matches<LoopStart, SetStart>(tokens_, at);
      return compile(word == kForWord ? kFor : word == kSumWord ? kSum : kAny, Form::Loop, at, sure);
    }
    if (!isOneOf(word, kLetWord, kIfWord) || label || namesTerm(at)) return std::nullopt;
    if (word == kLetWord)
      return matches<LetStart>(tokens_, at) ? compile(kLet, Form::Let, at, true) : std::nullopt;
    return compile(kIf, Form::If, at, isName(tokens_.kind(at + 1)) && isThenOnLine(at));
  }

  [[nodiscard]] bool isThenOnLine(std::uint32_t at) const {
    for (++at; !tokens_.startsLine(at) && tokens_.kind(at) != phrases::kIfWord; ++at) {
      if (tokens_.kind(at) == phrases::kThenWord) return true;
    }
    return false;
  }

  [[nodiscard]] bool opensArguments(std::uint32_t name) const {
    return isName(tokens_.kind(name)) && tokens_.kind(name + 1) == '(';
  }

  // The `)` of `name(…)` if no sign of a term stands in between, or else `kNone`.
  [[nodiscard]] std::uint32_t closerOfArguments(std::uint32_t name) const {
    if (!opensArguments(name)) return kNone;
    std::uint32_t depth = 0;
    for (std::uint32_t at = name + 1; at < tokens_.size(); ++at) {
      budget_.tick();
      const char kind = tokens_.kind(at);
      const bool sends = kind == '!' && tokens_.kind(at + 1) != '=';
      if (sends || isOneOf(kind, '?', ';', '[', kArrow, kParallel)) break;
      // One that is too deep is refused later. Giving up here keeps the search for all of them linear.
      if (isParenthesis(kind) && ++depth > 2 * kDeepestPhrases) break;
      if (kind == ')' && --depth == 0) return at;
    }
    return kNone;
  }

  // Whether `name(…)` can be no label with a payload of names, and no name before a statement in brackets.
  [[nodiscard]] bool isSurelyApplied(std::uint32_t name) const {
    const std::uint32_t closer = closerOfArguments(name);
    if (closer == kNone || tokens_.kind(name) == kRecWord) return false;
    const char next = tokens_.kind(closer + 1);
    if (headsTerm(next) || isOneOf(next, '>', ':') || tokens_.kind(name - 1) == '<') return true;
    for (std::uint32_t at = name; at < closer && tokens_.touchesPrevious(name + 1); ++at) {
      if (isOneOf(tokens_.kind(at), '+', phrases::kMinus, phrases::kTimes, phrases::kDivided)) return true;
      if (tokens_.kind(at) == phrases::kInWord && isName(tokens_.kind(at - 1)) &&
          rules::matches<phrases::SetStart>(tokens_, at + 1))
        return true;
    }
    return next == '.' && isName(tokens_.kind(closer + 2)) && !mayStartStatement(closer + 2);
  }

  [[nodiscard]] bool mayStartStatement(std::uint32_t name) const {
    const char next = tokens_.kind(name + 1);
    if (plainKinds_[name] == kJoiningWord && native::startsEquation(tokens_, name + 1)) return true;
    return headsTerm(next) || (isOneOf(next, kTurnstile, kParallel) && namesTerm(name));
  }

  Tokens& tokens_;
  Budget& budget_;
  PhraseCompiler compiler_;
  std::vector<bool> defined_;
  bool mayDeclare_;
  std::string plainKinds_;
  Tokens folded_;
  std::uint32_t openIfs_ = 0;
};

}  // namespace

std::string phrases::kindsOf(const Tokens& tokens) {
  std::string ofSymbol(tokens.symbols.size(), '\0');
  for (const auto& [word, kind] : kKeywords) {
    if (const Symbol symbol = tokens.symbols.find(word); symbol != kNone) ofSymbol[symbol] = kind;
  }
  std::string kinds = tokens.kinds;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    char& kind = kinds[at];
    if (isName(kind) && ofSymbol[tokens.symbol(at)] != '\0') kind = ofSymbol[tokens.symbol(at)];
    if (kind == kOther && (tokens.text(at) == "-" || tokens.text(at) == "−")) kind = kMinus;
    if (kind == kOther && (tokens.text(at) == "*" || tokens.text(at) == "×")) kind = kTimes;
    if (kind == kOther && tokens.text(at) == "/") kind = kDivided;
  }
  return kinds;
}

Family foldPhrases(Tokens& tokens, Report& report, Budget& budget) {
  Family family;
  if (mayHavePhrases(tokens)) PhraseFolder(tokens, family, report, budget).run();
  return family;
}

}  // namespace racetrack::reader
