#include "kernel/freedom/invariant.hpp"

namespace racetrack {
namespace {

bool isTour(const Lts& lts, const Home& home, bool noOrphans) {
  Duties duties(lts, home.state, noOrphans);
  for (const Communication& step : home.tour) duties.strike(step);
  return duties.done() && lts.replay(home.state, home.tour);
}

// Where all have finished, and with `noOrphans` nothing is left.
Diagram ended(StateSets& sets, Diagram set, std::uint32_t level, bool noOrphans, Memo<1>& memo) {
  if (set == Diagrams::kUnit) return set;
  if (const std::uint32_t known = memo.get({index(set)}); known != kNone) return Diagram{known};
  std::vector<Diagrams::Edge> edges = sets.diagrams().edges(set);
  const bool anyValue = !sets.layout().holdsProcess(level) && !noOrphans;
  for (auto& [value, rest] : edges)
    rest = anyValue || value == 0 ? ended(sets, rest, level + 1, noOrphans, memo) : Diagram{};
  return Diagram{memo.put({index(set)}, index(sets.diagrams().make(std::move(edges))))};
}

}  // namespace

Duties::Duties(const Lts& lts, const State& state, bool noOrphans) {
  for (const Participant participant : lts.unfinished(state)) {
    if (lts.busy(state, participant)) movers_.insert(participant);
  }
  if (!noOrphans) return;
  for (const Channel channel : lts.occupied(state.queue)) channels_.insert(lts.setup().ends(channel));
}

void Duties::strike(const Communication& step) {
  movers_.erase(step.player);
  if (!step.sends()) channels_.erase({step.player, step.peer});
}

InvariantCheck checkHomes(StateDiagram& diagram, std::span<const Home> homes, bool noOrphans) {
  StateSets& sets = diagram.sets();
  const Lts& lts = sets.layout().lts();
  const State& start = diagram.subject().start;
  for (const Channel channel : noOrphans ? lts.occupied(start.queue) : std::vector<Channel>{}) {
    if (sets.layout().levelOf(channel) == kNone) return {};
  }
  Memo<1> memo(lts.budget());
  Diagram goal = ended(sets, diagram.all(), 0, noOrphans, memo);
  for (const Home& home : homes) {
    const Diagram own = sets.only(home.state);
    // Its tour must need nothing that has no level.
    if (sets.memberOf(own) != home.state || !isTour(lts, home, noOrphans)) return {};
    goal = sets.diagrams().unite(goal, own);
  }
  const Diagram homeless = diagram.cutOffFrom(goal);
  if (homeless == Diagram{}) return {true};
  return {false, sets.memberOf(homeless)};
}

}  // namespace racetrack
