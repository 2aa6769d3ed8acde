#include "read/formats/session/phrase_compiler.hpp"

#include <utility>

#include "read/formats/session/phrase_grammar.hpp"
#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

using phrases::endsOperand;
using rules::Call;

// clang-format off
template <class Rule> struct PhraseActions : rules::SharedActions<Rule> {};
template <Operation What, class... Rules> struct PhraseActions<phrases::Emit<What, Rules...>> : Call<&PhraseCompiler::emit, What> {};
template <> struct PhraseActions<phrases::Who> : Call<&PhraseCompiler::emit, Operation::Who> {};
template <> struct PhraseActions<phrases::Place> : Call<&PhraseCompiler::emit, Operation::At> {};
template <> struct PhraseActions<phrases::BoundArgument> : Call<&PhraseCompiler::endBinder> {};
template <> struct PhraseActions<phrases::Enter> : Call<&PhraseCompiler::enter> {};
template <> struct PhraseActions<phrases::Leave> : Call<&PhraseCompiler::leave> {};
template <> struct PhraseActions<phrases::EndOfValue> : Call<&PhraseCompiler::endValue> {};
template <> struct PhraseActions<phrases::EndOfGuard> : Call<&PhraseCompiler::endGuard> {};
// clang-format on

template <class Rule>
void parsePhrase(rules::Input& input, PhraseCompiler& compiler) {
  rules::parse<Rule, PhraseActions, rules::Control>(input, compiler);
}

// The value of an operand that is a number alone, and whose code ends just before `end`. It moves `end` back
// over that code.
std::optional<std::int32_t> takeNumber(const std::vector<Instruction>& code, std::size_t& end,
                                       const Symbols& symbols) {
  constexpr std::size_t kMostDigits = 9;
  const bool negated = code[end - 1].operation == Operation::Negate;
  end -= negated ? 2 : 1;
  if (code[end].operation != Operation::Word) return std::nullopt;
  const std::string& word = symbols[code[end].operand];
  if (!isNumeral(word) || word.size() > kMostDigits) return std::nullopt;
  std::int32_t number = 0;
  for (const char digit : word) number = 10 * number + (digit - '0');
  return negated ? -number : number;
}

}  // namespace

std::optional<PhraseCompiler::Compiled> PhraseCompiler::compile(Form form, std::uint32_t first, bool sure) {
  const std::uint32_t firstInstruction = taken_ = size32(family_.code);
  phrase_ = {};
  loop_ = form == Form::Loop ? first : kNone;
  inDeclaration_ = form == Form::Declaration;
  nesting = 0;
  jumps_.clear();
  rules::Input input = rules::inputOf(tokens, first, tokens.size());
  try {
    if (form == Form::Let) parsePhrase<phrases::Let>(input, *this);
    if (form == Form::Loop) parsePhrase<phrases::Loop>(input, *this);
    if (form == Form::If) parsePhrase<phrases::If>(input, *this);
    if (form == Form::Application) parsePhrase<phrases::Application>(input, *this);
    if (form == Form::Declaration) parsePhrase<phrases::Declaration>(input, *this);
  } catch (const Mistake& mistake) {
    family_.code.resize(firstInstruction);
    hidden_.refuseBetween(first, mistake.token, form == Form::Let);
    if (!sure) return std::nullopt;
    reportMistake(mistake, tokens, first, tokens.size(), report);
    throw Abandoned{};
  }
  const std::uint32_t last = rules::tokenAt(input.current(), tokens) - 1;
  hidden_.refuseBetween(first, form == Form::Let ? last + 1 : last, form == Form::Let);
  if (form == Form::Declaration) refuseRestOfLine(last + 1);
  if (form != Form::If && form != Form::Declaration) phrase_.name = nameOf(Part::Variable);
  const Symbol symbol = tokens.symbols.intern(textOf(first, last));
  if (family_.phrase(symbol) == nullptr) {
    family_.phraseOfSymbol.resize(tokens.symbols.size(), kNone);
    family_.phraseOfSymbol[symbol] = size32(family_.phrases);
    family_.phrases.push_back(phrase_);
  } else {
    family_.code.resize(firstInstruction);
  }
  return Compiled{symbol, last};
}

void PhraseCompiler::emit(Match match, Operation operation) {
  budget.tick();
  std::vector<Instruction>& code = family_.code;
  const std::uint32_t here = size32(code);
  std::uint32_t operand = match.first < tokens.size() ? tokens.symbol(match.first) : kNone;
  // Each of these ends the stretch that the last open one jumps over.
  const bool isElse =
      operation == Operation::Jump && !jumps_.empty() && code[jumps_.back()].operation == Operation::Branch;
  if (operation == Operation::Truth || operation == Operation::Join || isElse) {
    operand = jumps_.back();
    code[operand].operand = isElse ? here + 1 : here;
    jumps_.pop_back();
  }
  if (isOneOf(operation, Operation::And, Operation::Or, Operation::Implies, Operation::Branch,
              Operation::Jump, Operation::All, Operation::Some))
    jumps_.push_back(here);
  if (operation == Operation::Range) refuseDescendingRange(match);
  code.push_back({operation, operand, tokens.span(match.first)});
}

// Called prose, it would be commented out, and the declaration would say something else.
void PhraseCompiler::refuseRestOfLine(std::uint32_t at) {
  const char kind = tokens.kind(at);
  const char next = tokens.kind(at + 1);
  const bool startsStatement =
      isName(kind) ? isOneOf(next, '=', '[', '(', kTurnstile) ||
                         isOneOf(tokens.name(at), "may", "assert", "let", "for", "if", "where", "with")
                   : isOneOf(kind, ';', '.', '(', kEndOfText);
  if (startsStatement || tokens.startsLine(at)) return;
  const char* meant = kind == '&'                                      ? "and"
                      : kind == kParallel                              ? "or"
                      : kind == kArrow || (kind == '=' && next == '>') ? "implies"
                      : kind == '='                                    ? "=="
                                                                       : nullptr;
  if (meant == nullptr) {
    report.fatal("syntax", tokens.span(at),
                 "the declaration cannot go on with " + inBackticks(tokens.text(at)) +
                     "; it reads like `may crash p, q`, or like `assert never p at X and not q finished`");
  }
  const Span sign = tokens.span(at, isOneOf(next, '&', '>') && tokens.touchesPrevious(at + 1) ? at + 1 : at);
  report.fatal("syntax", sign,
               "a condition has " + inBackticks(meant) + " for " + inBackticks(tokens.text(sign)),
               replacement("Write " + inBackticks(meant), sign,
                           (tokens.touchesPrevious(at) ? " " : "") + std::string(meant) +
                               (tokens.span(tokens.from(sign.end)).begin == sign.end ? " " : "")));
}

void PhraseCompiler::endBinder(Match match) {
  std::vector<Instruction>& code = family_.code;
  phrase_.binders.push_back({tokens.symbol(match.first), {jumps_.back() + 1, size32(code)}});
  code[jumps_.back()].operand = size32(code);
  jumps_.pop_back();
  emit(match, Operation::LoneWord);
}

// The match starts at the `..`. An end that is not a number may leave the range empty, as in `1..n`.
void PhraseCompiler::refuseDescendingRange(Match match) {
  constexpr std::int32_t kMostListed = 20;
  std::size_t end = family_.code.size();
  const std::optional<std::int32_t> to = takeNumber(family_.code, end, tokens.symbols);
  const std::optional<std::int32_t> from = to ? takeNumber(family_.code, end, tokens.symbols) : std::nullopt;
  if (!from || *from <= *to) return;
  std::uint32_t first = match.first - 1;
  while (tokens.kind(first) == ')') --first;
  for (std::uint32_t open = match.first - 1 - first; open > 0 || tokens.kind(first - 1) == phrases::kMinus;) {
    if (isParenthesis(tokens.kind(--first))) --open;
  }
  const Span span = tokens.span(first, match.last);
  std::string meant = std::to_string(*to) + ".." + std::to_string(*from);
  std::string message = "a range goes upwards, so " + inBackticks(tokens.text(span)) + " is empty; write " +
                        inBackticks(meant) + ", or `{}` for no number";
  // Only the set of a loop keeps an order.
  const bool whole = loop_ != kNone && first == loop_ + 3;
  if (whole || (loop_ != kNone && nesting == 1 && tokens.kind(loop_ + 3) == '{' && phrase_.value.end == 0)) {
    if (*from - *to >= kMostListed) {
      report.fatal("empty-range", span,
                   message + "; to count down, use " +
                       inBackticks(std::to_string(*from + *to) + " - " + tokens.name(loop_ + 1)) +
                       " in the loop");
    }
    meant = std::to_string(*from);
    for (std::int32_t number = *from - 1; number >= *to; --number) meant += ", " + std::to_string(number);
    if (whole) meant = '{' + meant + '}';
    message += ", or list the numbers to count down";
  }
  report.fatal("empty-range", span, message, replacement("Write " + inBackticks(meant), span, meant));
}

void PhraseCompiler::enter(Match match) {
  if (++nesting <= kDeepestPhrases) return;
  report.fatal("too-deep", tokens.span(match.first - 1),
               "brackets are nested more than 50 deep in this expression, which is the limit");
}

Code PhraseCompiler::takeCode() {
  return {std::exchange(taken_, size32(family_.code)), size32(family_.code)};
}

// With a space around each operator but `..`.
std::string PhraseCompiler::textOf(std::uint32_t first, std::uint32_t last) const {
  const auto leadsOn = [&](std::uint32_t word) {
    const std::string& name = tokens.name(word);
    return isOneOf(name, "then", "else", "implies") ||
           (inDeclaration_ && isOneOf(name, "never", "always", "possibly", "finally"));
  };
  const auto isStepSign = [&](std::uint32_t at) {
    return (isDirection(tokens.kind(at)) && tokens.kind(at + 1) != '=') ||
           (tokens.kind(at) == ':' && tokens.kind(at + 2) == ')' && isName(tokens.kind(at + 1)) &&
            isOneOf(tokens.name(at + 1), "timeout", "crash"));
  };
  std::string text;
  for (std::uint32_t at = first; at <= last; ++at) {
    const char kind = tokens.kind(at);
    const char before = tokens.kind(at - 1);
    const bool afterOperand = at > first && endsOperand(before) && !(isName(before) && leadsOn(at - 1));
    const bool applied = kind == '(' && isName(before) &&
                         (afterOperand || (!inDeclaration_ && at == first + 1 && tokens.kind(last) == ')'));
    const bool negated = before == phrases::kMinus && !endsOperand(tokens.kind(at - 2));
    const bool oneSign = kind == '=' && !isName(before) && !isClosing(before);
    const bool tight = at == first || isOpening(before) || before == '.' || isClosing(kind) ||
                       isOneOf(kind, ',', ':', '.') || isStepSign(at) || isStepSign(at - 1);
    if (!applied && !negated && !oneSign && !tight) text += ' ';
    if (isName(kind)) {
      text += tokens.name(at);
    } else if (kind == kArrow) {
      text += "->";
    } else {
      text += kind == phrases::kTimes ? '*' : kind == kFirstParenthesis ? '(' : kind;
    }
  }
  return text;
}

}  // namespace racetrack::reader
