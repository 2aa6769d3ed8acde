#pragma once

#include <span>
#include <vector>

#include "base/diagrams.hpp"
#include "semantics/diagrams/state_layout.hpp"

namespace racetrack {

// Unwinds an operation on sets of states whose allowance is spent. What it had done is remembered, so it gets
// further when it is tried again.
struct OutOfTurn : std::exception {};

// Sets of states as decision diagrams, and the steps of `Lts` on them. A set that starts at some level holds
// the ends of states from there down.
class StateSets {
 public:
  // What one of several steps does below its player: a list of alternatives, sorted by their first levels.
  using Effects = std::uint32_t;
  // All the moves, or all the failures, that lead from a process to one other.
  struct Transition {
    ProcessId next{};
    Effects effects = 0;
    bool fails = false;
  };

  // A participant's whole process. A sweep through its arcs finishes one way round a loop before it starts
  // the next, so the sets on the way stay simple; and it leaves a point only after all arcs to it, but for
  // those that close a loop.
  struct Sweep {
    struct Arc {
      std::uint32_t from = 0;  // Places in `processes`.
      std::uint32_t to = 0;
      Effects effects = 0;
      bool fails = false;
    };
    std::vector<std::uint32_t> processes;  // Sorted.
    std::vector<Arc> arcs;

    // `kNone` if it is not one of them.
    [[nodiscard]] std::uint32_t placeOf(std::uint32_t process) const;
  };

  // What has no level stays as in `start`.
  StateSets(StateLayout layout, const State& start, const Allowance& allowance);

  [[nodiscard]] const StateLayout& layout() const { return layout_; }
  Diagrams& diagrams() { return diagrams_; }
  void allow(const Allowance& allowance) { allowance_ = allowance; }
  void keepToAllowance() const;

  Diagram only(const State& state);
  [[nodiscard]] bool contains(Diagram set, const State& state) const;
  // The set must have one.
  [[nodiscard]] State memberOf(Diagram set) const;
  // The process must be one that the level's participant can get to. The result lasts as long as this object.
  std::span<const Transition> transitions(std::uint32_t level, ProcessId process);
  const Sweep& sweep(std::uint32_t level);

  // What the effects make of a set that starts at `level`.
  Diagram after(Diagram set, std::uint32_t level, Effects effects);
  // The members of `among` that one of the effects takes into `set`.
  Diagram before(Diagram set, Diagram among, std::uint32_t level, Effects effects);

 private:
  // An alternative changes the value at `level` as `moves_[move]` does, and `then` goes on further down.
  struct Alternative {
    std::uint32_t level;
    std::uint32_t move;
    Effects then;
    Effects others;
  };
  // A list ends in one of these two.
  static constexpr Effects kNoStep = 0;
  static constexpr Effects kNoChange = 1;

  [[nodiscard]] Alternative firstOf(Effects effects) const;
  Effects add(const Alternative& alternative);
  Effects effectsOf(const Move& move);
  [[nodiscard]] Effects below(std::uint32_t level, Effects effects) const;
  // `kNone` if the value does not let the step happen.
  std::uint32_t resultOf(const Alternative& alternative, std::uint32_t value);
  [[nodiscard]] std::uint32_t applied(const Move& move, std::uint32_t level, std::uint32_t value) const;

  StateLayout layout_;
  const Lts* lts_;
  State start_;
  Allowance allowance_;
  Diagrams diagrams_;
  InternTable<4> effects_;
  Memo<2> effectsOfMove_;  // By its step and its hearing, which are all that they depend on.
  std::vector<Move> moves_;
  Memo<3> results_;
  InternTable<2> processes_;
  std::vector<MeteredVector<Transition>> transitions_;  // Of each of `processes_`.
  std::vector<Sweep> sweeps_;                           // By level. Each is made when first asked for.
  Memo<2> after_;
  Memo<3> before_;
};

}  // namespace racetrack
