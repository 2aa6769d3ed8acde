#include "read/parse/machines.hpp"

#include <utility>

namespace racetrack::reader {

void MachineAssembler::openMachine(Symbol role, std::string stem) {
  role_ = role;
  stem_ = std::move(stem);
  for (const State& state : states_) stateOf_[state.name] = kNone;
  states_.clear();
  written_.clear();
  firstDefinition_ = size32(tree.definitions);
}

void MachineAssembler::addTransition(Symbol source, const Term& prefix, Symbol target) {
  budget.tick();
  const std::uint32_t from = stateNamed(source);
  const std::uint32_t to = stateNamed(target);
  if (!written_.emplace(from, prefix.action, prefix.peer, prefix.label, to).second) return;
  const std::uint32_t term = tree.add(prefix);
  const std::uint32_t next = mention(to);
  tree.terms[term].inner = next;
  State& state = states_[from];
  (state.last == kNone ? state.first : tree.terms[state.last].sibling) = term;
  state.last = term;
}

std::optional<MachineAssembler::Unreached> MachineAssembler::closeMachine(Symbol start, Span span) {
  const std::uint32_t first = stateNamed(start);
  const std::uint32_t process = mention(first);
  const std::vector<bool> reached = reachedFrom(first);
  std::optional<Unreached> unreached;
  for (std::uint32_t at = 0; at < states_.size(); ++at) {
    const State& state = states_[at];
    const bool moves = state.first != kNone;
    // A state with one way in reads best in place.
    const bool named = moves && (at == first || state.mentions > 1 || !reached[at]);
    tree.definitions.push_back(
        {.name = named ? tokens.symbols.fresh(stem_ + '_' + tokens.symbols[state.name]) : kNone,
         .body = tree.add({.shape = moves ? Shape::Choice : Shape::Finished, .inner = state.first})});
    if (!reached[at] && moves && !unreached) unreached = {state.name, tree.terms[state.first].span};
  }
  addParticipant(role_, span, process);
  return unreached;
}

std::uint32_t MachineAssembler::stateNamed(Symbol name) {
  stateOf_.resize(tokens.symbols.size(), kNone);
  std::uint32_t& state = stateOf_[name];
  if (state == kNone) {
    state = size32(states_);
    states_.push_back({.name = name});
  }
  return state;
}

// The definitions of the states are added, in their order, when the machine is closed.
std::uint32_t MachineAssembler::mention(std::uint32_t state) {
  ++states_[state].mentions;
  return tree.add(
      {.shape = Shape::Name, .name = states_[state].name, .definition = firstDefinition_ + state});
}

std::vector<bool> MachineAssembler::reachedFrom(std::uint32_t start) const {
  std::vector<bool> reached(states_.size());
  for (std::vector<std::uint32_t> work{start}; !work.empty();) {
    const std::uint32_t state = work.back();
    work.pop_back();
    if (reached[state]) continue;
    reached[state] = true;
    for (std::uint32_t term = states_[state].first; term != kNone; term = tree.terms[term].sibling) {
      work.push_back(tree.terms[tree.terms[term].inner].definition - firstDefinition_);
    }
  }
  return reached;
}

}  // namespace racetrack::reader
