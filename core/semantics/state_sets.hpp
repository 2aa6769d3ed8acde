#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/diagrams.hpp"
#include "semantics/lts.hpp"

namespace racetrack {

// Unwinds an operation on sets of states whose allowance is spent.
struct OutOfTurn : std::exception {};

// Sets of states over single queues, as decision diagrams. A state is a tuple with a level for each process
// and each channel. A channel lies below both its ends, so a step changes its player's level and one lower
// one. A set that starts at some level holds the ends of states from there down.
class StateSets {
 public:
  // The operations recurse through the levels, and a browser's stack is short.
  static constexpr std::uint32_t kMostLevels = 2000;

  struct Level {
    Participant participant{};  // `kNone` at a channel's level.
    Channel channel{kNone};
  };
  // What one of several steps does to its channel: a list of alternatives, sorted by level. 0 has none.
  using Effects = std::uint32_t;
  // All the branches of a process that lead to one other.
  struct Transition {
    ProcessId next{};
    Effects effects = 0;
  };

  // Each participant of `order`, followed by its channels with those before it and with those not in it.
  // Nothing if a participant is listed twice, or there are too many levels.
  static std::optional<std::vector<Level>> layOut(const Setup& setup, std::span<const Participant> order);

  StateSets(const Lts& lts, std::vector<Level> levels, const Allowance& allowance);

  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  [[nodiscard]] bool holdsProcess(std::uint32_t level) const {
    return levels_[level].channel == Channel{kNone};
  }
  [[nodiscard]] std::uint32_t levelOf(Participant participant) const {
    return ofProcess_[index(participant)];
  }
  // `kNone` if neither end is in the order.
  [[nodiscard]] std::uint32_t levelOf(Channel channel) const { return ofChannel_[index(channel)]; }
  [[nodiscard]] std::uint32_t valueAt(const State& state, std::uint32_t level) const;
  [[nodiscard]] State withValue(State state, std::uint32_t level, std::uint32_t value) const;
  Diagrams& diagrams() { return diagrams_; }
  void keepToAllowance() const;

  Diagram only(const State& state);
  // `part` must be a proper subset. What has no level is as in `others`.
  [[nodiscard]] State memberOutside(Diagram set, Diagram part, State others) const;
  // The process must be one that the level's participant can get to. The result lasts as long as this object.
  std::span<const Transition> transitions(std::uint32_t level, ProcessId process);

  // What the effects make of a set that starts at `level`.
  Diagram after(Diagram set, std::uint32_t level, Effects effects);
  // The members of `among` that one of the effects takes into `set`.
  Diagram before(Diagram set, Diagram among, std::uint32_t level, Effects effects);

 private:
  // Calls `visit(content)` for what each effect at the level makes of `held`.
  template <class Visit>
  void forEachResult(std::uint32_t level, Effects effects, Content held, Visit&& visit);
  [[nodiscard]] Effects below(std::uint32_t level, Effects effects) const;

  const Lts* lts_;
  Allowance allowance_;
  std::vector<Level> levels_;
  std::vector<std::uint32_t> ofProcess_;
  std::vector<std::uint32_t> ofChannel_;
  Diagrams diagrams_;
  InternTable<4> effects_;  // A level, an action, a label, and the rest of the list.
  InternTable<2> processes_;
  std::vector<MeteredVector<Transition>> transitions_;  // Of each of `processes_`.
  Memo<2> after_;
  Memo<3> before_;
};

}  // namespace racetrack
