#pragma once

#include "api/answers/common.hpp"
#include "search/runs/outcome.hpp"

namespace racetrack::answers {

enum class SessionRule : std::uint8_t { Send, Rcv, Timeout, Detect, Lose, Crash };
constexpr auto namesOf(SessionRule /*any*/) {
  return enumNames("Send", "Rcv", "Timeout", "Detect", "Lose", "Crash");
}

enum class TypeRule : std::uint8_t { TopOut, TopIn, InsideOut, InsideIn };
constexpr auto namesOf(TypeRule /*any*/) { return enumNames("Top-Out", "Top-In", "Inside-Out", "Inside-In"); }

enum class Activity : std::uint8_t {
  Finished,
  Sending,
  Reading,
  Waiting,
  Locked,
  Idle,
  Choosing,
  Crashed,
  Stopped
};
constexpr auto namesOf(Activity /*any*/) {
  return enumNames("finished", "sending", "reading", "waiting", "locked", "idle", "choosing", "crashed",
                   "stopped");
}

enum class NoWitness : std::uint8_t { Never, GaveUp };
constexpr auto namesOf(NoWitness /*any*/) { return enumNames("never", "gave-up"); }

struct ProcessState {
  struct Branch {
    std::string communication;
    bool live = false;
    RACETRACK_FIELDS(communication, live)
  };
  std::string participant;
  /// The current process, unfolded once.
  std::string process;
  /// In a model also: `choosing`, at a mixed choice or a timeout; `crashed`; `stopped`, by a call out of
  /// range.
  Activity state = Activity::Finished;
  /// Whether messages of several senders are ready for it.
  bool race = false;
  /// An output is always live.
  std::vector<Branch> branches;
  RACETRACK_FIELDS(participant, process, state, race, branches)
};

struct Wait {
  std::string participant;
  Steps waitsFor;
  bool locked = false;
  std::string why;
  RACETRACK_FIELDS(participant, waitsFor, locked, why)
};

struct StepResult {
  struct RulesUsed {
    Map<SessionRule> session;
    Map<TypeRule> type;
    RACETRACK_FIELDS(session, type)
  };
  struct LeftOut {
    std::uint32_t types = 0;
    std::uint32_t processes = 0;
    RACETRACK_FIELDS(types, processes)
  };
  /// What is enabled, sorted. Null if there is no network.
  Nullable<Steps> session;
  /// Null if no type is given, it is not bounded, or it could not follow the trace.
  Nullable<Steps> type;
  /// Why `type` is null.
  std::optional<std::string> typeNote;
  /// The rule that derives each enabled communication.
  RulesUsed rules;
  /// The state reached. Empty with `count`.
  std::string document;
  /// The type reached, on one line.
  Nullable<std::string> currentType;
  /// The equations of the names in `currentType`, and of those in `processes`.
  std::string typeEquations;
  std::string processEquations;
  /// With `count`: how many of those equations are left out.
  std::optional<LeftOut> leftOut;
  std::vector<ProcessState> processes;
  std::vector<Wait> waiting;
  /// Those that hold messages.
  std::vector<Channel> channels;
  /// For unfinished participants, a run from here that ends with their move. Left out where none was found.
  Map<Steps> witness;
  /// For the other unfinished participants, why there is none. `witnessFor` searches for longer.
  Map<NoWitness> noWitness;
  Outcome outcome = Outcome::Running;
  /// Only of a model: the crashes and losses among `session`.
  std::optional<Steps> failures;
  /// If the outcome is `violated`: what this state breaks.
  std::optional<std::string> violation;
  RACETRACK_FIELDS(session, type, typeNote, rules, document, currentType, typeEquations, processEquations,
                   leftOut, processes, waiting, channels, witness, noWitness, outcome, failures, violation)
};

Answered<StepResult> answerStep(Job& job);

}  // namespace racetrack::answers
