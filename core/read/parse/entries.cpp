#include "read/parse/entries.hpp"

namespace racetrack::reader {

void EntryAssembler::pushLeaf(Match match) {
  if (binderOf(tokens.symbol(match.first)) != kNone) return pushName(match);
  if (tokens.kind(match.first) == kFinishedWord) return pushFinished(match);
  report.error("undefined-name", tokens.span(match.first),
               inBackticks(tokens.name(match.first)) +
                   " is not the variable of a `rec` around it; bind it, or write `end`");
  push(match, {});
}

std::uint32_t EntryAssembler::nameLocalType(Symbol role) {
  std::uint32_t process = pop();
  constexpr std::size_t kLongestRole = 40;  // It is repeated in every name.
  const std::string stem = tokens.symbols[role].size() > kLongestRole ? "P" : "P_" + tokens.symbols[role];
  const Term root = tree.terms[process];
  if (root.sort() == Sort::Process) {
    tree.definitions.push_back({.span = root.span, .body = process});
    process = tree.add({.shape = Shape::Name, .definition = size32(tree.definitions) - 1});
  }
  for (; firstUnnamed_ < tree.definitions.size(); ++firstUnnamed_) {
    Symbol& name = tree.definitions[firstUnnamed_].name;
    const bool whole = firstUnnamed_ == tree.terms[process].definition;
    name = tokens.symbols.fresh(whole ? stem : stem + '_' + tokens.symbols[name]);
  }
  return process;
}

void EntryAssembler::addParticipant(Symbol role, Span span, std::uint32_t process) {
  participants_.push_back(tree.add({.shape = Shape::Located, .name = role, .inner = process, .span = span}));
}

Parsed EntryAssembler::finishNetwork() {
  addNetwork(tree, participants_, tokens.span(0, tokens.size() - 1));
  return {finish()};
}

void addNetwork(Tree& tree, const std::vector<std::uint32_t>& participants, Span all) {
  Term network{.shape = participants.empty() ? Shape::Invalid : Shape::Parallel, .span = all};
  for (auto located = participants.rbegin(); located != participants.rend(); ++located) {
    tree.terms[*located].sibling = network.inner;
    network.inner = *located;
  }
  const std::uint32_t body = tree.add(network);
  tree.statements.push_back({.span = all, .body = body, .bodySpan = all, .endTerm = size32(tree.terms)});
}

void refuseMissingRoles(const Tree& tree, const char* entry, const char* remedy, Report& report) {
  if (report.failed()) return;
  std::vector<bool> known(tree.symbols.size());
  for (const Term& term : tree.terms) {
    if (term.shape == Shape::Located) known[term.name] = true;
  }
  for (const Term& term : tree.terms) {
    if (term.shape != Shape::Prefix || known[term.peer]) continue;
    known[term.peer] = true;
    report.error(
        "missing-role", term.span,
        std::string("there is no ") + entry + " for " + inBackticks(tree.symbols[term.peer]) + "; " + remedy);
  }
}

}  // namespace racetrack::reader
