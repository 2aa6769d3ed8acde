#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "base/ids.hpp"

namespace racetrack {

// Both are numbered in the code point order of their names, so sorting ids sorts names.
enum class Participant : std::uint32_t {};
enum class Label : std::uint32_t {};

enum class Action : std::uint8_t {
  End,
  Send,
  Receive,
  // The branches of a model.
  Timeout,   // It has no peer. Its label numbers it among the timeouts of its choice, from 0.
  Detect,    // `p?crash`
  Overlook,  // The same, where it leads straight back to its choice. It is never taken.
  // Its failures, which are steps and no branches.
  Lose,   // A send whose message is lost.
  Crash,  // It has no peer and no label.
};

struct Message {
  Participant sender{};
  Label label{};
  Participant receiver{};
  auto operator<=>(const Message&) const = default;
};

// `p!q.l` or `p?q.l`: the player comes first. In a model, any other step too.
struct Communication {
  Participant player{};
  Action action = Action::Send;
  Participant peer{};
  Label label{};

  [[nodiscard]] bool sends() const { return action == Action::Send; }
  [[nodiscard]] bool reads() const { return action == Action::Receive; }
  [[nodiscard]] bool usesChannel() const { return sends() || reads(); }
  [[nodiscard]] bool fails() const { return action >= Action::Lose; }
  // What a count of it goes by.
  [[nodiscard]] Communication asCounted() const {
    return action == Action::Timeout ? Communication{player, action} : asWritten();
  }
  // The branch that it takes.
  [[nodiscard]] Communication asWritten() const {
    return {player, action == Action::Lose ? Action::Send : action, peer, label};
  }
  [[nodiscard]] Message message() const {
    return asWritten().sends() ? Message{player, label, peer} : Message{peer, label, player};
  }
  auto operator<=>(const Communication&) const = default;
};

using Trace = std::vector<Communication>;

}  // namespace racetrack
