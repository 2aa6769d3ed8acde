#pragma once

#include "api/answers/common.hpp"
#include "search/outcome.hpp"

namespace racetrack::answers {

enum class SessionRule : std::uint8_t { Send, Rcv };
constexpr auto namesOf(SessionRule /*any*/) { return enumNames("Send", "Rcv"); }

enum class TypeRule : std::uint8_t { TopOut, TopIn, InsideOut, InsideIn };
constexpr auto namesOf(TypeRule /*any*/) { return enumNames("Top-Out", "Top-In", "Inside-Out", "Inside-In"); }

enum class Activity : std::uint8_t { Finished, Sending, Reading, Waiting, Locked, Idle };
constexpr auto namesOf(Activity /*any*/) {
  return enumNames("finished", "sending", "reading", "waiting", "locked", "idle");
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
  std::string process;
  Activity state = Activity::Finished;
  bool race = false;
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
  Nullable<Steps> session;
  Nullable<Steps> type;
  std::optional<std::string> typeNote;
  RulesUsed rules;
  std::string document;
  Nullable<std::string> currentType;
  std::string typeEquations;
  std::string processEquations;
  std::vector<ProcessState> processes;
  std::vector<Wait> waiting;
  std::vector<Channel> channels;
  Map<Steps> witness;
  Map<NoWitness> noWitness;
  Outcome outcome = Outcome::Running;
  RACETRACK_FIELDS(session, type, typeNote, rules, document, currentType, typeEquations, processEquations,
                   processes, waiting, channels, witness, noWitness, outcome)
};

Answered<StepResult> answerStep(Job& job);

}  // namespace racetrack::answers
