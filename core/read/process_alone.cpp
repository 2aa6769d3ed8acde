#include <algorithm>

#include "read/stages.hpp"
#include "read/tree/mentions.hpp"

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

void refuseWildcards(const Tree& tree, Report& report) {
  for (const Term& term : tree.terms) {
    for (const Symbol name : {term.peer, term.label}) {
      if (name == kNone || tree.symbols[name] != kWildcard) continue;
      report.fatal(
          "misplaced-wildcard", term.span,
          "a wildcard matches what the others send, and this process is alone; name the messages, or "
          "put it into its session");
    }
  }
}

// The texts that are read with this one come first, and start it only if they use it.
std::uint32_t firstEquation(const Reading& reading, const Tree& tree, Budget& budget) {
  const auto own = std::find_if(tree.statements.begin(), tree.statements.end(), [&](const Statement& each) {
    return each.span.begin >= reading.texts.back().span.begin;
  });
  if (own == tree.statements.end()) return kNone;
  std::vector<bool> used(tree.statements.size());
  markMentioned(tree, 0, used, budget);
  const bool usesOwn =
      std::find(used.begin() + (own - tree.statements.begin()), used.end(), true) != used.end();
  return usesOwn ? tree.statements.front().definition : own->definition;
}

}  // namespace

bool placeProcessAlone(const Reading& reading, Parsed& parsed, Report& report, Budget& budget) {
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
  if (start != tree.statements.end() && start->span.begin < reading.texts.back().span.begin) return false;
  if (start == tree.statements.end()) {
    const std::uint32_t first = firstEquation(reading, tree, budget);
    if (first == kNone) return false;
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
  refuseWildcards(tree, report);
  start->body = tree.add({.shape = Shape::Located,
                          .name = tree.symbols.fresh("self"),
                          .inner = start->body,
                          .span = start->bodySpan});
  return true;
}

}  // namespace racetrack::reader
