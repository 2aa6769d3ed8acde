#include "search/lock_dives.hpp"

#include <algorithm>
#include <array>

#include "search/tempered_run.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

using Pick = Temper::Pick;

constexpr std::array kTempers{
    Temper{true, Pick::First, Pick::First, Pick::Any},  Temper{false, Pick::Any, Pick::Any, Pick::Any},
    Temper{true, Pick::First, Pick::Last, Pick::Last},  Temper{false, Pick::Last, Pick::Last, Pick::Any},
    Temper{false, Pick::First, Pick::Any, Pick::First}, Temper{true, Pick::Any, Pick::Any, Pick::Any}};

std::optional<Lock> lockDown(TemperedRun run, const Lts& lts, const State& start,
                             const Allowance& allowance) {
  // Looking costs as much as a step for everybody.
  for (std::size_t look = 4 * lts.unfinished(start).size();; look *= 2) {
    bool goesOn = true;
    while (goesOn && run.trace().size() <= look) goesOn = !allowance.spent() && run.step();
    if (!lockedForGood(lts, run.state(), Helpers::WakersOnly).empty())
      return lockAfter(lts, start, run.trace());
    if (!goesOn) return std::nullopt;
  }
}

}  // namespace

std::optional<Lock> diveForLock(const Lts& lts, const State& start, Effort effort) {
  Random random(effort.round);
  // Each round dives twice as often, and twice as deep.
  const std::uint64_t dives = std::uint64_t{3} << std::min(effort.round, 16U);
  for (std::uint64_t dive = 0; dive < dives; ++dive) {
    const Allowance allowance = effort.share(dives).allow(lts.budget());
    if (auto lock =
            lockDown({lts, start, kTempers.at(dive % kTempers.size()), random}, lts, start, allowance))
      return lock;
  }
  return std::nullopt;
}

}  // namespace racetrack
