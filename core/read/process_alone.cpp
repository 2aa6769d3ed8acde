#include <algorithm>

#include "read/stages.hpp"

namespace racetrack::reader {

namespace {

bool isOneRole(const Tree& tree, Report report) {
  const std::vector<Diagnostic> all = report.take();
  const auto isLocated = [](const Term& term) { return term.shape == Shape::Located; };
  const auto isBearable = [](const Diagnostic& each) {
    return each.severity == Severity::Warning || each.code == "missing-role";
  };
  return std::count_if(tree.terms.begin(), tree.terms.end(), isLocated) == 1 &&
         std::all_of(all.begin(), all.end(), isBearable);
}

}  // namespace

bool placeProcessAlone(Parsed& parsed, Report& report) {
  Tree& tree = parsed.tree;
  if (report.failed()) {
    if (!isOneRole(tree, report)) return false;
    report = {};
    return true;
  }
  bool communicates = false;
  for (const Term& term : tree.terms) {
    if (!isOneOf(term.sort(), Sort::Any, Sort::Process)) return false;
    communicates = communicates || term.sort() == Sort::Process;
  }
  const auto isBare = [](const Statement& statement) { return statement.definition == kNone; };
  if (!communicates || std::count_if(tree.statements.begin(), tree.statements.end(), isBare) > 1)
    return false;

  auto start = std::find_if(tree.statements.begin(), tree.statements.end(), isBare);
  if (start == tree.statements.end()) {
    const std::uint32_t first = tree.statements.front().definition;
    const Definition& equation = tree.definitions[first];
    const std::uint32_t name =
        tree.add({.shape = Shape::Name, .name = equation.name, .definition = first, .span = equation.span});
    start = tree.statements.insert(start, {.span = equation.span,
                                           .body = name,
                                           .bodySpan = equation.span,
                                           .firstTerm = name,
                                           .endTerm = name + 1});
  }
  if (start->type != kNone) return false;
  start->body = tree.add({.shape = Shape::Located,
                          .name = tree.symbols.fresh("self"),
                          .inner = start->body,
                          .span = start->bodySpan});
  return true;
}

}  // namespace racetrack::reader
