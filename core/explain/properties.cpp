#include "explain/properties.hpp"

#include "explain/waits.hpp"

namespace racetrack {

std::string aboutDeadlock(const View& view, const Lts& lts, const Trace& trace) {
  const State state = lts.replay(lts.initial(), trace).value();
  return "Nobody can move, and " + whyWaiting(view, lts, trace, state, lts.firstBusy(state).value(), true);
}

std::string aboutEndless(const View& view, const Lasso& lasso) {
  return view(lasso.cycle) + " can repeat for ever.";
}

std::string aboutUnbounded(const View& view, ChannelEnds channel, const Lasso& lasso) {
  return "The channel from " + view(channel.sender) + " to " + view(channel.receiver) +
         " grows each time that " + view(lasso.cycle) + " repeats.";
}

}  // namespace racetrack
