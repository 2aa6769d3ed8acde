#pragma once

#include <vector>

#include "kernel/switches.hpp"
#include "semantics/semantics.hpp"
#include "semantics/type_lts.hpp"

// Why no session has a type. The checks look at the type alone, and rest on two facts about any session that
// has it: after a run of the type a participant's process depends only on its own steps, and it offers the
// next of them in every such run.
namespace racetrack {

// The node has a branch for the step, live or dead.
bool offers(const TypeGraph& graph, TypeId node, const Communication& step);

// Follows the type of a session along live branches, for as many steps as it can.
class TypeRun {
 public:
  TypeRun(const Lts& lts, const Trace& steps);

  [[nodiscard]] std::size_t taken() const { return taken_; }
  [[nodiscard]] Configuration last() const { return last_; }
  // The steps that the type offers there.
  [[nodiscard]] Trace next() const;
  // It is at an input with no live branch, or at its end with a message left.
  [[nodiscard]] bool stuck() const {
    return next().empty() && (last_.type != TypeId{} || last_.queue != Queue{});
  }

 private:
  const Lts* lts_;
  Configuration last_;
  std::size_t taken_ = 0;
};

// What a participant sees of a run.
Trace stepsOf(Participant participant, const Trace& run);

struct Flaw {
  enum class Kind : std::uint8_t { Uninformed, Race, Stuck };

  Kind kind = Kind::Stuck;
  Trace run{};
  // `Uninformed`, `Race`: the type offers `step` after `twin`, which looks to the step's player like `run`.
  // So its process offers the step after `run` too, where it does harm. A race may be about a dead branch of
  // the type.
  Trace twin{};
  Communication step{};
  // `Race`: after `run` the others put the step's message first. For each of them, a run of the type in which
  // its steps are those of `run` and `waking`.
  Trace waking{};
  std::vector<Trace> witnesses{};
};
constexpr auto namesOf(Flaw::Kind /*any*/) { return enumNames("uninformed", "race", "stuck"); }

// The evidence for the verdict `not-implementable`: no session has the type, even under `stable` and `fair`.
// It is about the type and the first queue alone.
bool stands(Semantics& semantics, const State& start, const Flaw& flaw, Switches /*any*/ = {});

}  // namespace racetrack
