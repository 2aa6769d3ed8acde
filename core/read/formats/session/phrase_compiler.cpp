#include "read/formats/session/phrase_compiler.hpp"

#include <utility>

#include "read/formats/session/phrase_grammar.hpp"
#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

using rules::Call;

// clang-format off
template <class Rule> struct PhraseActions : rules::SharedActions<Rule> {};
template <Operation What, class... Rules> struct PhraseActions<phrases::Emit<What, Rules...>> : Call<&PhraseCompiler::emit, What> {};
template <> struct PhraseActions<phrases::Enter> : Call<&PhraseCompiler::enter> {};
template <> struct PhraseActions<phrases::Leave> : Call<&PhraseCompiler::leave> {};
template <> struct PhraseActions<phrases::EndOfValue> : Call<&PhraseCompiler::endValue> {};
template <> struct PhraseActions<phrases::EndOfGuard> : Call<&PhraseCompiler::endGuard> {};
// clang-format on

template <class Rule>
void parsePhrase(rules::Input& input, PhraseCompiler& compiler) {
  rules::parse<Rule, PhraseActions, rules::Control>(input, compiler);
}

bool endsOperand(char kind) {
  using namespace phrases;  // NOLINT(google-build-using-namespace): for its kinds.
  return isClosing(kind) ||
         (isName(kind) && !isOneOf(kind, kInWord, kModWord, kNotWord, kAndWord, kOrWord, kIfWord));
}

}  // namespace

std::optional<PhraseCompiler::Compiled> PhraseCompiler::compile(Form form, std::uint32_t first, bool sure) {
  const std::uint32_t firstInstruction = taken_ = size32(family_.code);
  phrase_ = {};
  nesting = 0;
  jumps_.clear();
  rules::Input input = rules::inputOf(tokens, first, tokens.size());
  try {
    if (form == Form::Let) parsePhrase<phrases::Let>(input, *this);
    if (form == Form::Loop) parsePhrase<phrases::Loop>(input, *this);
    if (form == Form::If) parsePhrase<phrases::If>(input, *this);
    if (form == Form::Application) parsePhrase<phrases::Application>(input, *this);
  } catch (const Mistake& mistake) {
    family_.code.resize(firstInstruction);
    if (!sure) return std::nullopt;
    reportMistake(mistake, tokens, first, tokens.size(), report);
    throw Abandoned{};
  }
  const std::uint32_t last = rules::tokenAt(input.current(), tokens) - 1;
  if (form != Form::If) phrase_.name = nameOf(Part::Variable);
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
  if (operation == Operation::And || operation == Operation::Or) jumps_.push_back(size32(code));
  if (operation == Operation::Truth) {
    code[jumps_.back()].operand = size32(code);
    jumps_.pop_back();
  }
  code.push_back({operation, tokens.symbol(match.first)});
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
  std::string text = tokens.name(first);
  for (std::uint32_t at = first + 1; at <= last; ++at) {
    const char kind = tokens.kind(at);
    const char before = tokens.kind(at - 1);
    const bool applied = kind == '(' && isName(before) &&
                         (endsOperand(before) || (at == first + 1 && tokens.kind(last) == ')'));
    const bool negated = before == phrases::kMinus && !endsOperand(tokens.kind(at - 2));
    const bool oneSign = kind == '=' && !isName(before) && !isClosing(before);
    const bool tight = isOpening(before) || before == '.' || isClosing(kind) || isOneOf(kind, ',', ':', '.');
    if (!applied && !negated && !oneSign && !tight) text += ' ';
    if (isName(kind)) {
      text += tokens.name(at);
    } else {
      text += kind == phrases::kTimes ? '*' : kind == kFirstParenthesis ? '(' : kind;
    }
  }
  return text;
}

}  // namespace racetrack::reader
