#include "read/tree/tree.hpp"

namespace racetrack::reader {

std::vector<std::string> namesDefinedIn(const Tree& tree) {
  std::vector<std::string> names;
  for (const Definition& definition : tree.definitions) {
    if (definition.name != kNone) names.push_back(tree.symbols[definition.name]);
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string describe(const Tree& tree, const Term& term) {
  const bool named = term.sort() == Sort::Any && term.name != kNone;
  return named ? inBackticks(tree.symbols[term.name]) : "this";
}

void reportAt(const Tree& tree, const Term& term, std::string_view code, std::string message, Report& report,
              Severity severity) {
  if (tree.elaborated && report.has(code, term.span)) return;
  message = tree.copies.annotate(std::move(message), term.copy);
  severity == Severity::Error ? report.error(code, term.span, std::move(message))
                              : report.warning(code, term.span, std::move(message));
}

}  // namespace racetrack::reader
