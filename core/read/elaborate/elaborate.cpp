#include "read/elaborate/elaborate.hpp"

#include <algorithm>
#include <utility>

#include "read/elaborate/unfolder.hpp"
#include "read/tree/mentions.hpp"

namespace racetrack::reader {
namespace {

void checkSettings(const Parsed& parsed, std::span<const Setting> settings, Report& report) {
  constexpr std::size_t kMostListed = 8;
  const std::vector<PhraseStatement>& constants = parsed.family.constants;
  const auto nameOf = [&](const PhraseStatement& constant) -> const std::string& {
    return parsed.tree.symbols[parsed.family.stem(constant.phrase)];
  };
  for (const Setting& setting : settings) {
    if (std::any_of(constants.begin(), constants.end(),
                    [&](const auto& constant) { return nameOf(constant) == setting.name; }))
      continue;
    std::string known = constants.empty() ? "no `let`" : "";
    for (std::size_t at = 0; at < std::min(constants.size(), kMostListed); ++at)
      known += (at > 0 ? ", " : "") + inBackticks(nameOf(constants[at]));
    const Span first = parsed.tree.statements.empty() ? Span{} : parsed.tree.statements.front().span;
    report.fatal("unknown-constant", constants.empty() ? first : constants.front().span,
                 "there is no constant " + inBackticks(setting.name) + " to set; the text has " + known +
                     (constants.size() > kMostListed ? " and more" : ""));
  }
}

// Gives whether it has any.
bool checkParameters(const Parsed& parsed, const Definition& equation, std::vector<Span>& declaredAt,
                     Report& report) {
  const std::vector<Instruction> parameters = parsed.family.parametersOf(equation.head);
  for (const Instruction& parameter : parameters) {
    const Symbol name = parameter.operand;
    if (parameter.operation != Operation::LoneWord || isNumeral(parsed.tree.symbols[name])) {
      report.fatal("syntax", equation.span,
                   "the parameters of an equation are names, as in `W(i) = …`; tell cases apart with `if i "
                   "== 0 then … else …`");
    }
    if (std::exchange(declaredAt[name], equation.span) == equation.span) {
      report.fatal("duplicate-name", equation.span,
                   "the parameter " + inBackticks(parsed.tree.symbols[name]) + " is here twice; rename one");
    }
  }
  return !parameters.empty();
}

// A misspelt `never` would hold.
void checkPlaces(const Parsed& parsed, const Tree& tree, Report& report) {
  std::vector<Symbol> defined;
  std::map<Symbol, Symbol> heads;
  for (const Definition& equation : parsed.tree.definitions) {
    if (equation.statement == kNone || tree.declared.places.empty()) continue;
    defined.push_back(equation.name);
    heads.emplace(equation.name, equation.head);
  }
  for (const auto& [equation, arguments, span] : tree.declared.places) {
    const auto head = heads.find(equation);
    if (head == heads.end()) {
      const Symbol near = nearest(equation, defined, tree.symbols);
      const std::string message = "there is no equation " + inBackticks(tree.symbols[equation]) + " to be at";
      if (near == kNone) report.fatal("undefined-name", span, message);
      const std::string& meant = tree.symbols[near];
      report.fatal("undefined-name", span, message + "; did you mean " + inBackticks(meant) + "?",
                   replacement("Write " + inBackticks(meant), span, meant));
    }
    if (arguments && arguments->size() != parsed.family.parametersOf(head->second).size()) {
      report.fatal("wrong-arguments", span,
                   "this must fit " + inBackticks(tree.symbols[head->second]) +
                       "; write a value or `*` for each parameter, or no brackets at all");
    }
  }
}

// The statements to start from. Any other is written out only as far as these need it.
std::vector<std::uint32_t> rootsOf(const Parsed& parsed, Report& report, Budget& budget) {
  const Tree& tree = parsed.tree;
  std::vector<std::uint32_t> closed;
  std::vector<Span> declaredAt(tree.symbols.size());
  for (std::uint32_t at = 0; at < tree.statements.size(); ++at) {
    const std::uint32_t definition = tree.statements[at].definition;
    if (definition == kNone || !checkParameters(parsed, tree.definitions[definition], declaredAt, report))
      closed.push_back(at);
  }
  std::vector<std::uint32_t> roots = notMentioned(tree, std::move(closed), budget);
  std::vector<bool> used(tree.statements.size());
  for (const std::uint32_t root : roots) markMentioned(tree, root, used, budget);
  warnOfUnusedEquations(tree, used, report);
  return roots;
}

}  // namespace

Elaborated elaborate(Parsed parsed, std::span<const Setting> settings, Report& report, Budget& budget,
                     Sets sets) {
  if (!report.failed()) checkSettings(parsed, settings, report);
  if (!parsed.isFamily() && parsed.tree.declared.places.empty()) return {std::move(parsed.tree)};
  if (report.failed()) throw Abandoned{};

  const std::vector<std::uint32_t> roots = rootsOf(parsed, report, budget);
  Expansion expansion(std::move(parsed.tree.symbols), report, budget);
  // Those that another version's assertions speak of.
  expansion.tree.declared.places = std::move(parsed.tree.declared.places);
  Evaluator evaluator(parsed.family, expansion);
  std::vector<Constant> constants = evaluator.defineConstants(settings);
  for (const PhraseStatement& declaration : parsed.family.declarations) evaluator.declare(declaration);
  checkPlaces(parsed, expansion.tree, report);
  expansion.tree.turns = std::move(parsed.tree.turns);
  Unfolder(parsed.tree, parsed.family, evaluator, expansion, sets, budget).unfold(roots);
  evaluator.refuseProductsInPayloads();
  return {std::move(expansion.tree), std::move(constants)};
}

}  // namespace racetrack::reader
