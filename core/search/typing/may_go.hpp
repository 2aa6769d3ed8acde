#pragma once

#include <optional>

#include "kernel/switches.hpp"
#include "search/explore/effort.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// A participant may go if it can be the first player of a type: it is a sender, or it has a live branch and
// no dead branch that wakes. If the session has a type, it has one that starts with anyone who may go.
class MayGo {
 public:
  // `effort` is for each search for a run that wakes.
  MayGo(Semantics& semantics, Switches switches, Effort effort)
      : semantics_(&semantics), switches_(switches), effort_(effort) {}

  // Without a search: no process even has a watched output ahead.
  [[nodiscard]] bool plainly(const Lts& lts, const State& state, Participant participant) const;
  // With a search. One that does not settle counts as a yes here, since the kernel checks what is proposed.
  [[nodiscard]] bool presumably(const Lts& lts, const State& state, Participant participant) const;

  // A run that holds the reader up. Over single queues.
  [[nodiscard]] std::optional<Trace> waking(const State& state, Participant reader) const;

  [[nodiscard]] Semantics& semantics() const { return *semantics_; }
  [[nodiscard]] Switches switches() const { return switches_; }

 private:
  Semantics* semantics_;
  Switches switches_;
  Effort effort_;
};

}  // namespace racetrack
