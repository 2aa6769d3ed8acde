#include "search/explore/reduction.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "semantics/message_flow.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

bool FakeRaces::includes(const Lts& lts, const State& state, Participant reader) {
  constexpr std::int64_t kTries = 3;
  if (wakers_ == Wakers::ByProcess || wakers(lts, state, reader).empty()) return false;
  std::int64_t& credit = credit_.try_emplace({reader, lts.process(state, reader)}, kTries).first->second;
  if (credit == 0) return false;
  const bool fake = !canBeWoken(lts, state, reader);
  credit += fake ? kTries : -1;
  anyFound_ = anyFound_ || fake;
  return fake;
}

std::vector<Participant> persistentSet(const Lts& lts, const Loops& loops, const State& state,
                                       FakeRaces& fakeRaces) {
  const auto disabled = [&](Participant p) { return !lts.enabled(state, p); };
  std::vector<Participant> best;
  std::tuple<std::uint32_t, bool, std::size_t> least{kNone, true, 0};
  for (const Participant seed : lts.unfinished(state)) {
    if (disabled(seed)) continue;
    if (fakeRaces.includes(lts, state, seed)) return {seed};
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
