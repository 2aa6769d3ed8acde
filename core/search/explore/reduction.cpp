#include "search/explore/reduction.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "semantics/waiting.hpp"

namespace racetrack {

std::vector<Participant> persistentSet(const Lts& lts, const Loops& loops, const State& state) {
  const auto disabled = [&](Participant p) { return !lts.enabled(state, p); };
  std::vector<Participant> best;
  std::tuple<std::uint32_t, bool, std::size_t> least{kNone, true, 0};
  for (const Participant seed : lts.unfinished(state)) {
    if (disabled(seed)) continue;
    std::vector<Participant> set = dependencies(lts, state, std::array{seed});
    std::erase_if(set, disabled);
    if (set.size() == 1 && lts.outputs(state, seed).empty()) return set;
    std::tuple cost{0U, false, set.size()};
    for (const Participant member : set) {
      std::get<0>(cost) = std::max(std::get<0>(cost), backlogOf(lts, state, member));
      std::get<1>(cost) = std::get<1>(cost) || loops.floods(lts.process(state, member));
    }
    if (!(cost < least)) continue;
    least = cost;
    best = std::move(set);
  }
  return best;
}

}  // namespace racetrack
