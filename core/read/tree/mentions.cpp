#include "read/tree/mentions.hpp"

#include <string>

namespace racetrack::reader {
namespace {

void reportUndefined(const Tree& tree, const Term& term, const std::vector<Symbol>& defined, Report& report) {
  const std::string& name = tree.symbols[term.name];
  const Symbol near = nearest(term.name, defined, tree.symbols);
  if (near == kNone) {
    report.error("undefined-name", term.span,
                 inBackticks(name) + " is not defined; add an equation " + inBackticks(name + " = …"));
    return;
  }
  const std::string& meant = tree.symbols[near];
  report.error("undefined-name", term.span,
               inBackticks(name) + " is not defined; did you mean " + inBackticks(meant) + "?",
               replacement("Write " + inBackticks(meant), term.span, meant));
}

}  // namespace

std::vector<std::uint32_t> bindNames(Tree& tree, Report& report, Budget& budget) {
  std::vector<std::uint32_t> equationOf(tree.symbols.size(), kNone);
  std::vector<Symbol> defined;
  for (const Statement& statement : tree.statements) {
    if (statement.definition == kNone) continue;
    const Definition& equation = tree.definitions[statement.definition];
    if (equationOf[equation.name] == kNone) {
      equationOf[equation.name] = statement.definition;
      defined.push_back(equation.name);
    } else {
      report.error(
          "duplicate-name", equation.span,
          inBackticks(tree.symbols[equation.name]) + " is defined twice; rename or remove one equation");
    }
  }

  std::vector<bool> reported(tree.symbols.size());
  for (Term& term : tree.terms) {
    budget.tick();
    if (term.shape != Shape::Name || term.definition != kNone) continue;
    term.definition = equationOf[term.name];
    if (term.definition != kNone) continue;
    term.shape = Shape::Invalid;
    if (!reported[term.name]) reportUndefined(tree, term, defined, report);
    reported[term.name] = true;
  }
  return equationOf;
}

void markMentioned(const Tree& tree, std::uint32_t from, std::vector<bool>& marked, Budget& budget) {
  if (from == kNone || marked[from]) return;
  marked[from] = true;
  for (std::vector<std::uint32_t> work{from}; !work.empty();) {
    const Statement& statement = tree.statements[work.back()];
    work.pop_back();
    for (std::uint32_t at = statement.firstTerm; at < statement.endTerm; ++at) {
      budget.tick();
      if (tree.terms[at].shape != Shape::Name) continue;
      const std::uint32_t mentioned = tree.definitions[tree.terms[at].definition].statement;
      if (mentioned == kNone || marked[mentioned]) continue;
      marked[mentioned] = true;
      work.push_back(mentioned);
    }
  }
}

std::vector<std::uint32_t> notMentioned(const Tree& tree, std::vector<std::uint32_t> statements,
                                        Budget& budget) {
  // Forwards this drops what an earlier statement leads to, and backwards what a later one does.
  for (int pass = 0; pass < 2; ++pass) {
    std::vector<bool> marked(tree.statements.size());
    std::vector<std::uint32_t> kept;
    for (const std::uint32_t at : statements) {
      if (!marked[at]) kept.push_back(at);
      markMentioned(tree, at, marked, budget);
    }
    statements.assign(kept.rbegin(), kept.rend());
  }
  return statements;
}

void warnOfUnusedEquations(const Tree& tree, const std::vector<bool>& used, Report& report) {
  for (const Definition& equation : tree.definitions) {
    if (equation.statement == kNone || equation.isCopy || used[equation.statement] || !report.takesWarnings())
      continue;
    report.warning("unused-equation", equation.span,
                   inBackticks(tree.symbols[equation.name]) + " is never used by the session or its type");
  }
}

}  // namespace racetrack::reader
