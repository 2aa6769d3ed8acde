#include "search/typing/causal_schedule.hpp"

#include <algorithm>

#include "semantics/waiting.hpp"

namespace racetrack {

CausalSchedule::CausalSchedule(const MayGo& mayGo, const Loops& loops, Reading reading)
    : mayGo_(&mayGo),
      loops_(&loops),
      reading_(reading),
      sets_(&mayGo.semantics().setup().participantSets()),
      memories_(mayGo.semantics().budget()),
      stacks_(mayGo.semantics().budget()),
      stacked_(1, SetId{}, mayGo.semantics().budget()) {
  stacks_.intern({kNone, kNone});
}

Node CausalSchedule::start(const State& state) {
  return {memories_.intern({index(state.unfinished), 0, 0}).id, state};
}

Expand CausalSchedule::schedule() {
  return [this](const Lts& lts, const Node& node, auto& successors) { return expand(lts, node, successors); };
}

bool CausalSchedule::expand(const Lts& lts, const Node& node, std::vector<Successor>& successors) {
  const State& state = node.state;
  if (!lts.firstBusy(state)) return state.queue == Queue{};
  const auto [owing, readers, senders] = memories_[node.tag];
  Memory memory{SetId{owing}, SetId{readers}, senders};
  const std::optional<Participant> player = choose(lts, state, memory);
  if (!player) return false;
  for (const Move& move : lts.moves(state, *player)) {
    const State next = lts.after(state, move);
    successors.push_back({move.step, {remember(lts, next, move, memory), next}});
  }
  return true;
}

std::optional<Participant> CausalSchedule::choose(const Lts& lts, const State& state, Memory& memory) {
  while (const std::optional<Participant> reader = sets_->first(memory.readers)) {
    memory.readers = sets_->without(memory.readers, *reader);
    if (mayGo_->plainly(lts, state, *reader)) return reader;
  }
  if (memory.senders == 0) return demand(lts, state, memory);
  const auto [top, below] = stacks_[memory.senders];
  memory.senders = below;
  return Participant{top};
}

// Somebody who owes, or the nearest whom it waits for. Those who could send for ever come last, because a
// reader that needs them asks for them at its own pace.
std::optional<Participant> CausalSchedule::demand(const Lts& lts, const State& state, Memory& memory) const {
  const auto patient = [&](Participant p) { return !loops_->floods(lts.process(state, p)); };
  const auto plainly = [&](Participant p) { return mayGo_->plainly(lts, state, p); };
  const auto presumably = [&](Participant p) { return mayGo_->presumably(lts, state, p); };
  const auto enabled = [&](Participant p) { return lts.enabled(state, p); };
  SetId heldUp{};
  for (const SetId owing : {memory.owing, state.unfinished}) {
    memory.owing = owing;
    while (const std::optional<Participant> first = sets_->first(owing, heldUp)) {
      const Participant debtor = sets_->find(owing, heldUp, patient).value_or(*first);
      if (!lts.busy(state, debtor)) {
        heldUp = sets_->with(heldUp, debtor);
        memory.owing = sets_->without(memory.owing, debtor);
        continue;
      }
      const std::vector<Participant> needed = dependencies(lts, state, std::array{debtor}, plainly);
      if (plainly(needed.back())) return needed.back();
      if (std::none_of(needed.begin(), needed.end(), enabled)) return std::nullopt;
      const auto racing = std::find_if(needed.begin(), needed.end(), presumably);
      if (racing != needed.end()) return *racing;
      for (const Participant participant : needed) {
        heldUp = sets_->with(heldUp, participant);
        memory.owing = sets_->without(memory.owing, participant);
      }
    }
  }
  return std::nullopt;
}

void CausalSchedule::push(Memory& memory, Participant sender) {
  const SetId below = stacked_[memory.senders];
  if (!sets_->contains(memory.owing, sender) || sets_->contains(below, sender)) return;
  const auto [id, fresh] = stacks_.intern({index(sender), memory.senders});
  if (fresh) stacked_.push_back(sets_->with(below, sender));
  memory.senders = id;
}

std::uint32_t CausalSchedule::remember(const Lts& lts, const State& state, const Move& move, Memory memory) {
  const auto [player, action, peer, label] = move.step;
  if (loops_->endsLap(move.next)) memory.owing = sets_->without(memory.owing, player);
  const auto offer = [&](Participant reader, bool evenIfPaid) {
    if (!evenIfPaid && !sets_->contains(memory.owing, reader)) return;
    if (mayGo_->plainly(lts, state, reader)) memory.readers = sets_->with(memory.readers, reader);
  };
  if (action == Action::Send && lts.direction(state, peer) == Action::Send) {
    // It has to get through its own sends before it can read.
    if (!loops_->floods(lts.process(state, peer))) push(memory, peer);
  } else if (action == Action::Send) {
    offer(peer, reading_ != Reading::Never);
  }
  if (lts.direction(state, player) == Action::Send) {
    push(memory, player);
  } else {
    offer(player, reading_ == Reading::Always);
  }
  if (memory.owing == SetId{} && memory.readers == SetId{}) memory.owing = state.unfinished;
  return memories_.intern({index(memory.owing), index(memory.readers), memory.senders}).id;
}

}  // namespace racetrack
