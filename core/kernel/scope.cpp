#include "kernel/scope.hpp"

#include <algorithm>
#include <stdexcept>

#include "kernel/freedom/reduced_graph.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Whether it has one move for each queue, whatever the others do. Each loop of a process has a step to a node
// that is no higher. That is never forced, so forced moves cannot go on for ever.
bool isForced(const Lts& lts, const State& state, Participant player) {
  const ProcessId node = lts.process(state, player);
  if (lts.outputs(state, player).size() > 1 || isRace(lts.inputs(state, player))) return false;
  bool onwards = true;
  lts.forEachMove(state, player, [&](const Communication&, ProcessId next) {
    onwards = onwards && (next > node || next == ProcessId{});
  });
  return onwards && surelyEnabled(lts, state, player);
}

}  // namespace

std::vector<Participant> Scope::movers(const Lts& lts, const State& state) const {
  if (kind == Kind::AllMoves) return lts.unfinished(state);
  if (kind == Kind::Derivation || !lts.setup().isPlain())
    throw std::logic_error("a scope is followed where it does not apply");
  if (kind == Kind::OneParticipant) {
    std::vector<Participant> seeds = disturbers(lts, state, focus);
    seeds.push_back(focus);
    return dependencies(lts, state, seeds);
  }
  // Reads come first, since they keep the channels short.
  std::vector<Participant> all = lts.unfinished(state);
  for (const bool reads : {true, false}) {
    for (const Participant player : all) {
      if (lts.outputs(state, player).empty() == reads && isForced(lts, state, player)) return {player};
    }
  }
  return all;
}

void Scope::follow(const Lts& lts, const Node& node, std::vector<Successor>& successors) const {
  // A model has failures too.
  if (kind == Kind::AllMoves) {
    allMoves(lts, node, successors);
    return;
  }
  for (const Participant mover : movers(lts, node.state)) {
    for (const Move& move : lts.moves(node.state, mover))
      successors.push_back({move.step, {0, lts.after(node.state, move)}});
  }
}

Expand Scope::overSets(Semantics& semantics, Excluder excluder) const {
  if (excluder && !semantics.setup().isPlain()) throw std::logic_error("a balance knows nothing of failures");
  return [&semantics, scope = *this, excluder = std::move(excluder)](const Lts& lts, const Node& node,
                                                                     std::vector<Successor>& successors) {
    scope.follow(lts, node, successors);
    splitOnEmptiness(semantics, successors);
    std::erase_if(successors, [&](const Successor& next) {
      Balance* balance = excluder ? excluder(next.node.state) : nullptr;
      return balance != nullptr && balance->isOfWhole(semantics) && balance->excludes(next.node.state);
    });
    return true;
  };
}

}  // namespace racetrack
