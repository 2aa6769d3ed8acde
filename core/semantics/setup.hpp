#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "base/shared_sets.hpp"
#include "semantics/actions_ahead.hpp"
#include "terms/session.hpp"

namespace racetrack {

enum class Channel : std::uint32_t {};

struct ChannelEnds {
  Participant receiver{};
  Participant sender{};
  auto operator<=>(const ChannelEnds&) const = default;
};

// What stays the same while a session runs: its canonical terms, its channels, and the stores of its states.
class Setup {
 public:
  Setup(const Session& written, Budget& budget);

  [[nodiscard]] Budget& budget() const { return *budget_; }
  [[nodiscard]] const Session& session() const { return session_; }
  [[nodiscard]] const ProcessGraph& processes() const { return session_.processes.graph; }
  [[nodiscard]] bool hasOptionalInputs() const { return hasOptionalInputs_; }
  [[nodiscard]] const Modelling& modelling() const { return session_.modelling; }
  // It is no model and watches nothing, so all that rests on types applies.
  [[nodiscard]] bool isPlain() const { return isPlain_; }
  [[nodiscard]] std::uint32_t participantCount() const { return size32(session_.names.participants); }

  // Every pair that a process, the type or the first queue mentions has a channel.
  [[nodiscard]] Channel channel(Participant sender, Participant receiver) const;
  [[nodiscard]] Channel channel(const Message& message) const {
    return channel(message.sender, message.receiver);
  }
  [[nodiscard]] bool hasChannel(ChannelEnds ends) const;
  [[nodiscard]] std::vector<Channel> channelsTo(Participant receiver) const;
  [[nodiscard]] ChannelEnds ends(Channel channel) const { return channels_[index(channel)]; }
  [[nodiscard]] std::uint32_t channelCount() const { return size32(channels_); }
  // The size of the participant's whole process.
  [[nodiscard]] std::uint32_t branchesOf(Participant participant) const { return sizes_[index(participant)]; }

  const ActionsAhead<ProcessId>& ahead();

  // An edge of a graph of states holds its step as one word.
  std::uint32_t numberOf(const Communication& step) {
    return steps_.intern({index(step.player), index(step.action), index(step.peer), index(step.label)}).id;
  }
  [[nodiscard]] Communication stepNumbered(std::uint32_t number) const {
    const auto [player, action, peer, label] = steps_[number];
    return {Participant{player}, static_cast<Action>(action), Participant{peer}, Label{label}};
  }

  // A process for each participant, then a number for each counter, and if it keeps sets a truth for each
  // channel: whether its sender is heard.
  [[nodiscard]] std::uint32_t cellOfCounter(std::uint32_t counter) const {
    return participantCount() + counter;
  }
  [[nodiscard]] std::uint32_t cellOf(Channel channel) const {
    return cellOfCounter(size32(modelling().counters)) + index(channel);
  }
  SharedArrays& processArrays() { return processArrays_; }
  SharedArrays& channelArrays() { return channelArrays_; }
  SharedSets<Participant>& participantSets() { return sets_; }

 private:
  std::uint32_t findChannels();

  Budget* budget_;
  Session session_;
  bool hasOptionalInputs_;
  bool isPlain_;
  std::vector<ChannelEnds> channels_;         // Sorted.
  std::vector<std::uint32_t> firstIncoming_;  // By receiver.
  std::vector<std::uint32_t> sizes_;
  SharedArrays channelArrays_;
  SharedArrays processArrays_;
  SharedSets<Participant> sets_;
  InternTable<4> steps_;
  std::optional<ActionsAhead<ProcessId>> ahead_;
};

}  // namespace racetrack
