#include "certify/turns.hpp"

#include "semantics/goal.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

struct Turn {
  std::optional<Participant> served;
  std::vector<Participant> movers;
};

// Who has only outputs ahead needs no turn.
std::optional<Participant> nextReader(const Lts& lts, const State& state, std::uint32_t from) {
  const auto reads = [&](Participant p) { return lts.setup().ahead().reads(lts.process(state, p)); };
  const SharedSets<Participant>& sets = lts.setup().participantSets();
  const auto next =
      sets.find(state.unfinished, {}, [&](Participant p) { return index(p) >= from && reads(p); });
  return next ? next : sets.find(state.unfinished, {}, reads);
}

// Nor does one who is idle, at a node that follows all who could make it busy.
Turn turnAt(const Lts& lts, const Node& node) {
  std::vector<Participant> seeds;
  std::optional<Participant> next = nextReader(lts, node.state, node.tag);
  while (next && !lts.busy(node.state, *next)) {
    lts.budget().tick();
    seeds.push_back(*next);
    for (const Participant disturber : disturbers(lts, node.state, *next)) seeds.push_back(disturber);
    next = nextReader(lts, node.state, index(*next) + 1);
    if (next == seeds.front()) next.reset();
  }
  if (next) seeds.push_back(*next);
  return {next, dependencies(lts, node.state, seeds)};
}

}  // namespace

bool serveInTurn(const Lts& lts, const Node& node, std::vector<Successor>& successors) {
  const Turn turn = turnAt(lts, node);
  // Another reader that nobody can wake goes first, which keeps queues short and cannot go on for ever.
  const auto drains = [&](Participant p) {
    return p != turn.served && lts.direction(node.state, p) == Action::Receive &&
           lts.enabled(node.state, p) && wakers(lts, node.state, p).empty();
  };
  if (const auto reader = lts.setup().participantSets().find(node.state.unfinished, {}, drains)) {
    for (const Move& move : lts.moves(node.state, *reader))
      successors.push_back({move.step, {node.tag, lts.after(node.state, move)}});
    return true;
  }
  for (const Participant player : turn.movers) {
    for (const Move& move : lts.moves(node.state, player)) {
      const State state = afterForgetting(lts, node.state, move);
      const std::uint32_t from = turn.served ? index(*turn.served) + (player == turn.served ? 1 : 0) : 0;
      successors.push_back({move.step, {index(nextReader(lts, state, from).value_or(Participant{})), state}});
    }
  }
  return true;
}

}  // namespace racetrack
