#include "search/runs/activity.hpp"

#include <algorithm>
#include <array>

#include "search/explore/effort.hpp"
#include "search/explore/explorer.hpp"
#include "search/explore/walker.hpp"

namespace racetrack {

// Runs that take what has been taken least reach deep branches long before a breadth-first search does.
Activity activityOf(const Lts& lts) {
  constexpr std::uint32_t kFruitlessRuns = 6;
  const ProcessGraph& graph = lts.setup().processes();
  const auto total = static_cast<std::uint32_t>(branchesOf(lts, lts.initial()));
  Memo<2> visits(lts.budget());
  Activity activity;
  std::vector<bool> moves(lts.setup().participantCount());
  Random random(1);
  const auto keyOf = [&](const State& state, const Communication& step) {
    const Branch<ProcessId>* branch = graph.find(lts.process(state, step.player), step);
    return std::array{index(step.player), step.fails() ? kNone : graph.numberOf(*branch)};
  };
  const auto timesTaken = [&](const State& state, const Communication& step) {
    return visits.get(keyOf(state, step)) + 1;
  };
  const Choose rarest = [&](const Node& node) -> std::optional<Successor> {
    std::vector<Successor> next;
    allMoves(lts, node, next);
    if (next.empty()) return std::nullopt;
    std::rotate(next.begin(), next.begin() + random.below(size32(next)), next.end());
    const bool greedy = random.below(3) > 0;
    const Successor& chosen =
        !greedy ? next.front()
                : *std::min_element(next.begin(), next.end(), [&](const Successor& a, const Successor& b) {
                    return timesTaken(node.state, a.step) < timesTaken(node.state, b.step);
                  });
    const std::uint32_t times = timesTaken(node.state, chosen.step);
    visits.put(keyOf(node.state, chosen.step), times);
    if (times == 0 && !chosen.step.fails()) ++activity.taken;
    if (!chosen.step.fails()) moves[index(chosen.step.player)] = true;
    return chosen;
  };
  const auto hasSeenAll = [&](const Run& /*run*/) { return activity.taken >= total; };
  for (std::uint32_t fruitless = 0; fruitless < kFruitlessRuns + total / 4 && activity.taken < total;
       ++fruitless) {
    const std::uint32_t before = activity.taken;
    walk(lts.budget(), {0, lts.initial()}, rarest, hasSeenAll, 20 + 3 * total);
    if (activity.taken > before) fruitless = 0;
  }
  activity.unused = total - std::min(total, activity.taken);
  for (std::uint32_t who = 0; who < moves.size(); ++who) {
    if (!moves[who]) activity.silent.push_back(Participant{who});
  }
  return activity;
}

bool keepsInStep(const Lts& lts) {
  const Expand together = [&lts](const Lts& /*same*/, const Node& node, std::vector<Successor>& successors) {
    const std::size_t before = successors.size();
    for (const Move& move : lts.moves(node.state)) {
      std::optional<State> next = lts.after(node.state, move);
      const Communication& step = move.step;
      if (step.sends()) next = lts.take(*next, {step.peer, Action::Receive, step.player, step.label});
      if (next) successors.push_back({step, {0, *next}});
    }
    return successors.size() > before || !lts.firstBusy(node.state);
  };
  const Allowance allowance = effortFor(lts, lts.initial()).allow(lts.budget());
  return explore(lts, {0, lts.initial()}, together, allowance).ending != Ending::Failed;
}

}  // namespace racetrack
