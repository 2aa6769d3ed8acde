#include "search/explore/walker.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace racetrack {

Run walk(Budget& budget, const Node& start, const Choose& choose,
         const std::function<bool(const Run&)>& enough, std::uint32_t most) {
  Run run{{start}, {}};
  constexpr std::uint32_t kShortRun = 32;
  run.nodes.reserve(kShortRun);
  run.trace.reserve(kShortRun);
  // So that runs with no step use an allowance up too.
  budget.tick();
  while (run.trace.size() < most) {
    const std::optional<Successor> next = choose(run.nodes.back());
    if (!next) break;
    budget.countState();
    run.trace.push_back(next->step);
    run.nodes.push_back(next->node);
    if (enough(run)) break;
  }
  return run;
}

Dive dive(const Lts& lts, const Node& start, const Expand& expand, Random& random, const Allowance& allowance,
          Choices choices) {
  constexpr std::uint64_t kChangesMindOnceIn = 6;
  bool failed = false;
  std::vector<Successor> successors;
  std::map<std::pair<Participant, ProcessId>, std::size_t> habits;
  const Choose atRandom = [&](const Node& node) -> std::optional<Successor> {
    successors.clear();
    failed = !expand(lts, node, successors);
    if (failed || successors.empty()) return std::nullopt;
    const std::size_t choice = random.below(successors.size());
    if (choices == Choices::Independent || successors.size() == 1) return successors[choice];
    const Participant player = successors.front().step.player;
    std::size_t& habit = habits.try_emplace({player, lts.process(node.state, player)}, choice).first->second;
    if (habit >= successors.size() || random.below(kChangesMindOnceIn) == 0) habit = choice;
    return successors[habit];
  };
  Run run = walk(lts.budget(), start, atRandom, [&](const Run&) { return allowance.spent(); });
  return {std::move(run), failed};
}

Dive diveAtUnevenSpeeds(const Lts& lts, Random& random, const Allowance& allowance) {
  const auto weightOf = [&](auto& weights, const auto& key) {
    const auto [known, fresh] = weights.try_emplace(key);
    if (fresh) known->second = std::uint64_t{1} << (3 * random.below(4));
    return known->second;
  };
  std::map<Participant, std::uint64_t> speeds;
  std::map<std::pair<Communication, ProcessId>, std::uint64_t> chances;
  const Choose unevenly = [&](const Node& node) -> std::optional<Successor> {
    std::optional<Participant> player;
    std::uint64_t sum = 0;
    for (const Participant each : lts.unfinished(node.state)) {
      lts.budget().tick();
      const std::uint64_t speed = lts.enabled(node.state, each) ? weightOf(speeds, each) : 0;
      if (speed > 0 && random.below(sum += speed) < speed) player = each;
    }
    if (!player) return std::nullopt;
    std::vector<Move> moves = lts.moves(node.state, *player);
    for (const Move& failure : lts.failures(node.state, *player)) moves.push_back(failure);
    Move chosen = moves.front();
    sum = 0;
    for (const Move& move : moves) {
      const std::uint64_t chance = move.step.fails() ? 1 : weightOf(chances, std::pair(move.step, move.next));
      if (random.below(sum += chance) < chance) chosen = move;
    }
    return Successor{chosen.step, {0, lts.after(node.state, chosen)}};
  };
  return {walk(lts.budget(), {0, lts.initial()}, unevenly, [&](const Run&) { return allowance.spent(); })};
}

bool anyCycle(const Run& run, bool sameTag, const Allowance& allowance, const CycleTest& accept) {
  // A cycle may need several returns to bring the queue back into phase.
  constexpr std::size_t kReturnsTried = 4;
  std::map<std::pair<std::uint32_t, Network>, std::vector<std::size_t>> visits;
  for (std::size_t to = 0; to < run.nodes.size() && !allowance.spent(); ++to) {
    std::vector<std::size_t>& earlier = visits[{sameTag ? run.nodes[to].tag : 0, run.at(to).network}];
    for (std::size_t back = 1; back <= std::min(kReturnsTried, earlier.size()); ++back) {
      const std::size_t from = earlier[earlier.size() - back];
      if (accept(from, std::span(run.trace).subspan(from, to - from))) return true;
    }
    earlier.push_back(to);
  }
  return false;
}

}  // namespace racetrack
