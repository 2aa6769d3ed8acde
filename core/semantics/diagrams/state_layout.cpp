#include "semantics/diagrams/state_layout.hpp"

#include <algorithm>

namespace racetrack {

StateLayout::StateLayout(const Lts& lts)
    : lts_(&lts),
      ofProcess_(lts.setup().participantCount(), kNone),
      ofChannel_(lts.setup().channelCount(), kNone),
      ofCounter_(lts.setup().modelling().counters.size(), kNone) {}

std::optional<StateLayout> StateLayout::of(const Lts& lts, std::span<const Participant> order) {
  const Setup& setup = lts.setup();
  std::vector<std::vector<Level>> blocks(1);  // The first gathers what is left out.
  std::vector<std::uint32_t> blockOf(setup.participantCount());
  for (const Participant participant : order) {
    if (index(participant) >= blockOf.size() || blockOf[index(participant)] != 0) return std::nullopt;
    blockOf[index(participant)] = size32(blocks);
    blocks.push_back({Level{Kind::Process, index(participant)}});
  }
  const std::vector<Counter>& counters = setup.modelling().counters;
  for (std::uint32_t counter = 0; counter < counters.size(); ++counter)
    blocks[blockOf[index(counters[counter].step.player)]].push_back({Kind::Counter, counter});
  for (std::uint32_t channel = 0; channel < setup.channelCount(); ++channel) {
    const auto [receiver, sender] = setup.ends(Channel{channel});
    blocks[std::max(blockOf[index(receiver)], blockOf[index(sender)])].push_back({Kind::Channel, channel});
  }
  StateLayout layout(lts);
  for (std::size_t block = 1; block < blocks.size(); ++block) {
    for (const Level& level : blocks[block]) {
      (level.kind == Kind::Process   ? layout.ofProcess_
       : level.kind == Kind::Channel ? layout.ofChannel_
                                     : layout.ofCounter_)[level.number] = layout.size();
      layout.levels_.push_back(level);
    }
  }
  if (layout.size() > kMostLevels) return std::nullopt;
  return layout;
}

std::uint32_t StateLayout::valueAt(const State& state, std::uint32_t level) const {
  const auto [kind, number] = levels_[level];
  if (kind == Kind::Process) return index(lts_->process(state, Participant{number}));
  if (kind == Kind::Counter) return lts_->count(state, number);
  const Channel channel{number};
  const auto [receiver, sender] = lts_->setup().ends(channel);
  return withWord((lts_->crashed(state, sender) ? kSenderCrashed : 0) |
                      (lts_->crashed(state, receiver) ? kReceiverCrashed : 0) |
                      (lts_->heard(state, channel) ? kHeard : 0),
                  lts_->content(state.queue, channel));
}

State StateLayout::withValue(State state, std::uint32_t level, std::uint32_t value) const {
  const auto [kind, number] = levels_[level];
  if (kind == Kind::Process) return lts_->withProcess(state, Participant{number}, ProcessId{value});
  if (kind == Kind::Counter) return lts_->withCount(state, number, value);
  const Channel channel{number};
  const auto [receiver, sender] = lts_->setup().ends(channel);
  if ((value & kSenderCrashed) != 0) state = lts_->withProcess(state, sender, lts_->crashedProcess());
  if ((value & kReceiverCrashed) != 0) state = lts_->withProcess(state, receiver, lts_->crashedProcess());
  state.queue = lts_->withContent(state.queue, channel, wordOf(value));
  return lts_->withHeard(state, channel, (value & kHeard) != 0);
}

}  // namespace racetrack
