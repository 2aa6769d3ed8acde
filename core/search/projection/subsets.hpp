#pragma once

#include <optional>
#include <vector>

#include "search/projection/live_type.hpp"
#include "semantics/players.hpp"

namespace racetrack {

// Why a participant has an optional input.
struct LeftWaiting {
  enum class Cause : std::uint8_t { ProtocolEnds, OthersGoOn, DeadBranch };

  Participant participant{};
  Cause cause = Cause::ProtocolEnds;
  std::optional<Communication> step{};  // The step of another that leaves it out, if there is one.
};

// After these steps of its own, a participant has to take `step` in one run, and must not in another.
struct Dilemma {
  Trace own;
  Communication step;
};

// Thrown when the process of a participant needs more states than the limit.
struct TooManySubsets {
  Participant participant{};
  std::uint32_t limit = 0;
};

// The subset construction. A state is the set of the participant's own nodes that can come next, and whether
// it may never play again.
class Subsets {
 public:
  Subsets(const LiveType& type, Setup& setup);

  struct Process {
    ProcessId start{};
    std::optional<LeftWaiting> leftWaiting{};
    std::optional<Dilemma> dilemma{};  // If there is one, the process is incomplete.
  };
  // Adds the participant's process to the graph, with the participant as the player of its nodes.
  Process project(Participant participant, ProcessGraph& processes);

  [[nodiscard]] bool plays(Participant participant, TypeId from) const {
    return sets_->contains(players_.of(from), participant);
  }
  [[nodiscard]] bool mayEnd(TypeId from) const { return mayEnd_[index(from)]; }

 private:
  struct Subset {
    std::vector<TypeId> nodes;
    bool mayStop = false;
    std::uint32_t parent = kNone;
    Communication step{};  // From the parent.
  };

  void layOutChains();
  Subset closure(Participant participant, const std::vector<TypeId>& seeds, Process& process);
  [[nodiscard]] std::optional<Communication> disputedStep(const Subset& subset) const;

  const TypeGraph* graph_;
  TypeId root_;
  SharedSets<Participant>* sets_;
  Budget* budget_;
  Players players_;
  std::vector<bool> mayEnd_;
  // Nodes with one branch stand before their successor where they can, so that a closure can skip the steps
  // of others. Without that a ring would cost the square of its size.
  std::vector<TypeId> inChains_;
  std::vector<std::uint32_t> positionOf_;                 // By node.
  std::vector<std::uint32_t> chainEnd_;                   // By position.
  std::vector<std::vector<std::uint32_t>> ownPositions_;  // By participant, sorted.
  std::vector<std::uint32_t> metIn_;                      // By node: the last closure that met it.
  std::uint32_t closures_ = 0;
};

}  // namespace racetrack
