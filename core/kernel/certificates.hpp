#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "base/enum_names.hpp"
#include "terms/communication.hpp"

// What a search may claim. It is plain data: nothing here points into a store of the search.
namespace racetrack {

// Deterministic automata side by side. A state stands for the words that it accepts.
struct Automata {
  struct State {
    bool accepting = false;
    std::uint32_t edges = 0;  // How many. They follow those of the state before, sorted by label.
  };
  struct Edge {
    Label label{};
    std::uint32_t target = 0;
  };
  std::vector<State> states;
  std::vector<Edge> edges;
};

// Judgements or states that are claimed to be closed under a rule. The rule itself gives each member's
// successors, so a family says only which member each one is. Member 0 is the start, and the others are
// numbered as they are first met: each is the successor that first leads to it, but for its `sets`.
struct Family {
  // What a channel of a member may hold, where that is not as in the member that first leads to it.
  struct Set {
    std::uint32_t member = 0;
    Participant sender{};
    Participant receiver{};
    std::uint32_t language = 0;  // A state of `languages`.
  };
  std::vector<std::uint32_t> successors;  // Of all members in turn, in the rule's order.
  bool overSets = false;
  std::vector<Set> sets;  // By member. Member 0 is compared with the empty queue.
  Automata languages;
};

// That a type fits.
struct Certificate {
  Family derivation;
  // For each judgement whose premise `stable` takes more than a glance: the states that the others can reach.
  std::map<std::uint32_t, Family> stability;
};

// A move that is due and never made: any of a busy participant, or its read of a sender's message.
struct Omission {
  Participant participant{};
  std::optional<Participant> sender{};
  Family never{};  // Closed, and without that move.
};

// That a type does not fit: the way through the rules to a judgement that fails.
struct Counterexample {
  Trace trace;
  Trace waking{};  // For `stable`.
  Trace cycle{};   // For `orphans`.
  std::optional<Omission>
      omission{};  // For `fair`, and for `orphans` beside it. Its family is of judgements.
};

// After the trace, the participant never moves again, though it is busy.
struct Lock {
  Trace trace;
  Participant participant{};
  Family never{};  // The states that runs towards its move can reach.
};

// After the trace, the message heads its channel and no run reads it.
struct Orphan {
  Trace trace;
  Message message;
  Family never{};
};

enum class Reason : std::uint8_t { Locked, Orphan, Race, Starvation };
constexpr auto namesOf(Reason /*any*/) { return enumNames("locked", "orphan", "race", "starvation"); }

// That no type fits. A type would survive every step, and none can fit what the trace leads to.
struct Obstacle {
  Reason reason = Reason::Locked;
  Trace trace{};
  std::optional<Participant> participant{};  // Who is locked or starves.
  std::map<Participant, Trace> waking{};     // For each reader that is held up, the run that does it.
  Trace cycle{};
  Family never{};  // As in a lock, or in an orphan, whose receiver is then the participant.
  std::optional<Participant> sender{};  // Of that orphan.
  // If not empty, `never` has all steps but those of these readers, each held up in that member by that run.
  std::map<std::pair<std::uint32_t, Participant>, Trace> heldUp{};
};

inline Obstacle obstacleOf(Lock lock) {
  return {.reason = Reason::Locked,
          .trace = std::move(lock.trace),
          .participant = lock.participant,
          .never = std::move(lock.never)};
}
inline Lock lockOf(const Obstacle& locked) {
  return {locked.trace, locked.participant.value(), locked.never};
}

}  // namespace racetrack
