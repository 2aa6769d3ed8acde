#pragma once

#include <optional>
#include <span>
#include <vector>

#include "semantics/lts.hpp"

namespace racetrack {

// A state over single queues as a tuple, with a level for each process, channel and counter. Whatever a step
// reads or changes lies at its player's level or below. So a channel lies below both its ends, and its value
// also says which of them has crashed, and whether its sender is heard.
class StateLayout {
 public:
  // The operations on diagrams recurse through the levels, and a browser's stack is short.
  static constexpr std::uint32_t kMostLevels = 2000;

  enum class Kind : std::uint8_t { Process, Channel, Counter };
  struct Level {
    Kind kind = Kind::Process;
    std::uint32_t number = 0;  // Of the participant, the channel or the counter.
  };

  // Each participant of `order`, followed by its counters, and by its channels with those before it and with
  // those not in it. Nothing if a participant is listed twice, or there are too many levels.
  static std::optional<StateLayout> of(const Lts& lts, std::span<const Participant> order);

  [[nodiscard]] const Lts& lts() const { return *lts_; }
  [[nodiscard]] std::uint32_t size() const { return size32(levels_); }
  [[nodiscard]] const Level& operator[](std::uint32_t level) const { return levels_[level]; }
  [[nodiscard]] bool holdsProcess(std::uint32_t level) const { return levels_[level].kind == Kind::Process; }
  [[nodiscard]] bool holdsChannel(std::uint32_t level) const { return levels_[level].kind == Kind::Channel; }

  // Each is `kNone` for what nobody in the order can change.
  [[nodiscard]] std::uint32_t levelOf(Participant participant) const {
    return ofProcess_[index(participant)];
  }
  [[nodiscard]] std::uint32_t levelOf(Channel channel) const { return ofChannel_[index(channel)]; }
  [[nodiscard]] std::uint32_t levelOfCounter(std::uint32_t counter) const { return ofCounter_[counter]; }

  [[nodiscard]] std::uint32_t valueAt(const State& state, std::uint32_t level) const;
  [[nodiscard]] State withValue(State state, std::uint32_t level, std::uint32_t value) const;

  // The word in a channel's value, and that value with another word.
  static Content wordOf(std::uint32_t value) { return Content{value / kFacts}; }
  static std::uint32_t withWord(std::uint32_t value, Content word) {
    return index(word) * kFacts + value % kFacts;
  }

 private:
  static constexpr std::uint32_t kSenderCrashed = 1;
  static constexpr std::uint32_t kReceiverCrashed = 2;
  static constexpr std::uint32_t kHeard = 4;
  static constexpr std::uint32_t kFacts = 8;

  explicit StateLayout(const Lts& lts);

  const Lts* lts_;
  std::vector<Level> levels_;
  std::vector<std::uint32_t> ofProcess_;
  std::vector<std::uint32_t> ofChannel_;
  std::vector<std::uint32_t> ofCounter_;
};

}  // namespace racetrack
