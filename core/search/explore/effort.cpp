#include "search/explore/effort.hpp"

namespace racetrack {

std::uint64_t branchesOf(const Lts& lts, const State& state) {
  std::uint64_t size = 0;
  for (const Participant participant : lts.unfinished(state)) size += lts.setup().branchesOf(participant);
  return size;
}

Effort effortFor(const Lts& lts, const State& state) {
  std::uint64_t size = 2 * branchesOf(lts, state);
  for (const Channel channel : lts.occupied(state.queue))
    size += lts.contents().shortest(lts.content(state.queue, channel));
  return Effort::forSize(size);
}

}  // namespace racetrack
