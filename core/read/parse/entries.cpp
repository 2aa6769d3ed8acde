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
  const Span all = tokens.span(0, tokens.size() - 1);
  Term network{.shape = participants_.empty() ? Shape::Invalid : Shape::Parallel, .span = all};
  for (auto located = participants_.rbegin(); located != participants_.rend(); ++located) {
    tree.terms[*located].sibling = network.inner;
    network.inner = *located;
  }
  const std::uint32_t body = tree.add(network);
  tree.statements.push_back({.span = all, .body = body, .bodySpan = all, .endTerm = size32(tree.terms)});
  return {finish()};
}

}  // namespace racetrack::reader
