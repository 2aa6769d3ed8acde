#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "terms/formula.hpp"

namespace racetrack {

struct Assertion {
  enum class Kind : std::uint8_t { Never, Always, Possibly, Finally, AlwaysPossibly };

  Kind kind = Kind::Never;
  Formula formula;
  bool isConjunction = false;  // It is written `A and B`, and its root joins those two.
};

// A process that ticks its senders off a set has a copy for each subset. Where those are too many, it only
// counts them, and the state says whom it has heard. This is an input's part in that.
enum class Hearing : std::uint8_t {
  None,
  IfUnheard,  // The branch is there only while its sender is unheard.
  Hears,      // The same, and it makes the sender heard.
  HearsFirst  // It is always there, and makes its sender the only one heard.
};

// What taking a branch does besides its step, as far as anybody asks.
struct Arrival {
  std::vector<std::uint32_t> places{};  // Those that it enters, sorted.
  std::string outOfRange{};             // If it makes such a call and stops: what is wrong, as a clause.
  Hearing hearing = Hearing::None;
};

// Counts how often a step is taken, up to the largest number that an assertion tells from the next.
struct Counter {
  Communication step;
  std::uint32_t most = 0;

  [[nodiscard]] bool counts(const Communication& taken) const { return step == taken.asCounted(); }
  [[nodiscard]] std::uint32_t after(std::uint32_t count) const { return count < most ? count + 1 : most; }
};

// All that a session says beyond its terms. It is empty for one of the paper's.
struct Modelling {
  static constexpr std::uint32_t kCrashed = 1;  // An arrival. Number 0 is that which does nothing.

  bool isModel = false;               // The paper's types do not cover it.
  bool keepsSets = false;             // Some arrival has a `hearing`. That makes it a model.
  std::vector<Participant> mayCrash;  // Sorted.
  std::vector<std::pair<Participant, Participant>> mayLose;  // Senders with receivers, sorted.
  std::vector<Assertion> assertions;
  std::vector<Counter> counters;
  std::vector<std::string> places;  // What the assertions write after `at`.
  std::vector<Arrival> arrivals;
  // As written: the arrival of each branch, by `Graph::numberOf`, and of each participant of the network.
  // Canonical terms have them on their nodes instead.
  std::vector<std::uint32_t> arrivalOfBranch;
  std::vector<std::uint32_t> arrivalAtStart;

  [[nodiscard]] bool canCrash(Participant who) const {
    return std::binary_search(mayCrash.begin(), mayCrash.end(), who);
  }
  [[nodiscard]] bool canLose(Participant sender, Participant receiver) const {
    return std::binary_search(mayLose.begin(), mayLose.end(), std::pair(sender, receiver));
  }
  [[nodiscard]] bool isOutOfRange(std::uint32_t arrival) const {
    return arrival > kCrashed && !arrivals[arrival].outOfRange.empty();
  }
  [[nodiscard]] bool hasFailures() const { return !mayCrash.empty() || !mayLose.empty(); }
  [[nodiscard]] bool empty() const { return !isModel && assertions.empty(); }
};

}  // namespace racetrack
