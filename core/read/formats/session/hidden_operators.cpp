#include "read/formats/session/hidden_operators.hpp"

#include <algorithm>
#include <array>

#include "read/formats/session/phrase_grammar.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack::reader {

// The text of a comment, in which a number or a name with a value has a kind of its own.
namespace phrases::comment {

inline constexpr char kValued = 'v';

struct Amount : seq<star<sor<OpenParenthesis, one<kMinus>>>, one<kValued>, star<one<')'>>> {};
struct Arithmetic : list<Amount, one<'+', kMinus, kTimes, kDivided, kModWord>> {};
struct Test : seq<sor<two<'='>, string<'!', '='>, seq<one<'<', '>'>, opt<one<'='>>>>, Amount> {};
struct TermSign : sor<one<'['>, seq<Name, sor<Sign, Arrow>, sor<Name, one<'{'>>>> {};
struct NextStatement : seq<opt<one<kJoiningWord, kAndWord>, not_at<one<'='>>>,
                           sor<seq<one<kLetWord>, Name, one<'='>>, seq<one<kForWord>, Name, one<kInWord>>,
                               seq<Name, one<'[', kTurnstile>>, seq<Name, one<'=', '('>, until<TermSign>>>> {
};
struct RestOfLet : seq<Arithmetic, sor<Test, seq<opt<one<';', ',', '.'>>, sor<eof, NextStatement>>>> {};
struct RestOfRange : seq<Arithmetic, two<'.'>, Amount> {};
struct RestOfPhrase : seq<Arithmetic, sor<not_at<Name>, one<kThenWord>,
                                          seq<one<kAndWord, kOrWord, kIfWord, kInWord, kNotWord>,
                                              sor<Amount, one<'{', kInWord, kNotWord>>>>> {};

}  // namespace phrases::comment

namespace {

struct HiddenOperator {
  std::string_view sign;
  const char* meant;
  const char* purpose;
};

constexpr std::array kHiddenOperators{HiddenOperator{"%", "mod", "for a remainder"},
                                      HiddenOperator{"//", "/", "to divide"},
                                      HiddenOperator{"--", "- -", "to subtract a negative number"}};

[[noreturn]] void refuseHidden(const HiddenOperator& hidden, Span comment, const Tokens& tokens,
                               Report& report) {
  const Span sign{comment.begin, comment.begin + size32(hidden.sign)};
  std::string meant = hidden.meant;
  if (hidden.sign != "--" && tokens.source[sign.begin - 1] != ' ') meant.insert(0, 1, ' ');
  if (hidden.sign != "--" && tokens.source[sign.end] != ' ') meant += ' ';
  report.fatal("operator-comment", sign,
               inBackticks(hidden.sign) +
                   " starts a comment, which would hide the rest of this expression; write " +
                   inBackticks(hidden.meant) + ' ' + hidden.purpose + ", or start the comment with `#`",
               replacement("Write " + inBackticks(hidden.meant), sign, meant));
}

}  // namespace

void HiddenOperators::refuseBetween(std::uint32_t first, std::uint32_t end, bool inLet) {
  const std::uint32_t limit = end < tokens_.size() ? tokens_.span(end).begin : kNone;
  auto comment = std::partition_point(tokens_.comments.begin(), tokens_.comments.end(),
                                      [&](Span span) { return span.begin < tokens_.span(first + 1).begin; });
  for (; comment != tokens_.comments.end() && comment->begin < limit; ++comment) {
    budget_.tick();
    const std::uint32_t operand = tokens_.from(comment->begin) - 1;
    const std::string_view gap = tokens_.text({tokens_.span(operand).end, comment->begin});
    if (!phrases::endsOperand(tokens_.kind(operand)) || gap.find_first_of("\r\n/") != std::string_view::npos)
      continue;
    const std::string_view text = tokens_.text(*comment);
    for (const HiddenOperator& hidden : kHiddenOperators) {
      if (text.starts_with(hidden.sign) &&
          continuesExpression(text.substr(hidden.sign.size()), inLet ? first : kNone))
        refuseHidden(hidden, *comment, tokens_, report_);
    }
  }
}

// `let` is the first token of the phrase if that is a `let`, and otherwise `kNone`.
bool HiddenOperators::continuesExpression(std::string_view text, std::uint32_t let) {
  using namespace phrases::comment;  // NOLINT(google-build-using-namespace): for its patterns.
  constexpr std::uint32_t kMostTokens = 64;
  if (binderOf_.empty()) findBinders();
  Tokens words = firstTokens(text, *kSessionReader.lexicon, kMostTokens, budget_);
  // As in `5% are lost`.
  if (words.size() == 1 && text.substr(words.span(0).end).starts_with("% ")) return false;
  words.kinds = phrases::kindsOf(words);
  for (std::uint32_t at = 0; at < words.size(); ++at) {
    if (isName(words.kind(at)) && hasValue(words.name(at), let)) words.kinds[at] = kValued;
  }
  if (let == kNone) return rules::matches<RestOfPhrase>(words, 0);
  // After a number, `2..8` tells what else it may be.
  const std::uint32_t value = let + (tokens_.kind(let + 3) == phrases::kMinus ? 4 : 3);
  const bool afterNumber =
      isName(tokens_.kind(value)) && isNumeral(tokens_.name(value)) && tokens_.startsLine(value + 1);
  return rules::matches<RestOfLet>(words, 0) || (!afterNumber && rules::matches<RestOfRange>(words, 0));
}

bool HiddenOperators::hasValue(const std::string& word, std::uint32_t let) const {
  if (isNumeral(word)) return true;
  const Symbol symbol = tokens_.symbols.find(word);
  if (symbol >= binderOf_.size()) return false;
  if (let == kNone) return binderOf_[symbol] != Binder::None;
  return binderOf_[symbol] == Binder::Constant && symbol != tokens_.symbol(let + 1);
}

void HiddenOperators::findBinders() {
  binderOf_.resize(tokens_.symbols.size());
  const auto bind = [&](std::uint32_t at, Binder binder) {
    binderOf_[tokens_.symbol(at)] = std::max(binderOf_[tokens_.symbol(at)], binder);
  };
  for (std::uint32_t at = 0; at < tokens_.size(); ++at) {
    budget_.tick();
    if (rules::matches<phrases::LetStart>(tokens_, at)) bind(at + 1, Binder::Constant);
    if (rules::matches<phrases::LoopStart>(tokens_, at)) bind(at + 1, Binder::Variable);
    if (tokens_.kind(at) != ')' || tokens_.kind(at + 1) != '=' || tokens_.kind(at + 2) == '=') continue;
    for (std::uint32_t after = at; isOneOf(tokens_.kind(after), ')', ',') && isName(tokens_.kind(after - 1));
         after -= 2)
      bind(after - 1, Binder::Variable);
  }
}

}  // namespace racetrack::reader
