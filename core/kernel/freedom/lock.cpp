#include "kernel/freedom/lock.hpp"

#include "semantics/message_flow.hpp"

namespace racetrack {

bool stands(Semantics& semantics, const State& start, const Lock& lock, Switches /*any*/) {
  const Lts& lts = semantics.lts();
  const std::optional<State> state = lts.replay(start, lock.trace);
  if (!state || !lts.busy(*state, lock.participant)) return false;
  if (lock.byFlow)
    return lts.setup().isPlain() && !lts.enabled(*state, lock.participant) &&
           !canBeWoken(lts, *state, lock.participant);
  return isOutOfReach(semantics, lts, moveOf(lock.participant, *state), lock.never);
}

bool stands(Semantics& semantics, const State& start, const Orphan& orphan, Switches /*any*/) {
  const Lts& lts = semantics.lts();
  const std::optional<State> state = lts.replay(start, orphan.trace);
  const ChannelEnds channel{orphan.message.receiver, orphan.message.sender};
  return state && lts.setup().hasChannel(channel) && lts.ready(state->queue, orphan.message) &&
         isOutOfReach(semantics, lts, readOf(channel, *state), orphan.never);
}

}  // namespace racetrack
