#pragma once

#include <memory>
#include <vector>

#include "semantics/semantics.hpp"

// The states that fit a log. What a participant may have read depends on the log alone, and not on what the
// others have read. So they are kept as a product: each part has the possible processes and incoming channels
// of its members. Only a crash, or a payload that the log leaves out, ties participants into one part.
namespace racetrack {

// The failures that a state takes for granted.
struct Failures {
  static constexpr std::size_t kMostListed = 100;

  std::uint64_t count = 0;
  std::shared_ptr<const Trace> listed{};  // The first.

  [[nodiscard]] Failures plus(const Failures& more) const;
  [[nodiscard]] Failures plus(const Communication& failure) const {
    return plus({1, std::make_shared<const Trace>(1, failure)});
  }
};

struct Fit {
  State state;  // Those who are no members are at their start, with empty channels.
  Failures failures{};
};

struct Part {
  std::vector<Participant> members;  // Sorted.
  std::vector<Fit> fits;             // With distinct states.
};

// Keeps each state once, with its fewest failures.
void dropRepeats(std::vector<Fit>& fits);

// One conversation.
class Fitting {
 public:
  // A participant that no part has is as at the start, and gets its part here.
  Part& partOf(const Lts& lts, Participant who);
  void join(const Lts& lts, Participant one, Participant other);
  // Gives each member of its part one of its own, where what that may be is independent of the rest.
  void loosen(const Lts& lts, Participant who);
  // To another store of the same session. Gives how much there was to move.
  std::uint64_t move(Semantics& from, Semantics& to);

 private:
  std::vector<std::pair<Participant, std::shared_ptr<Part>>> parts_;  // Sorted.

  std::shared_ptr<Part>& slotOf(const Lts& lts, Participant who);
};

}  // namespace racetrack
