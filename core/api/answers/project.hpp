#pragma once

#include "api/answers/common.hpp"
#include "kernel/flaws.hpp"

namespace racetrack::answers {

struct Role {
  std::string participant;
  std::string process;
  std::optional<std::string> why;
  RACETRACK_FIELDS(participant, process, why)
};

struct Processes {
  std::string message;
  std::string typeName;
  std::vector<Role> roles;
  std::vector<std::string> optional;
  std::string document;
  std::string inserted;
};

struct Implementable : Processes {
  Is<"implementable"> verdict;
  RACETRACK_FIELDS(verdict, message, typeName, roles, optional, document, inserted)
};

struct LeavesWaiting : Processes {
  Is<"left-waiting"> verdict;
  std::vector<std::string> waiting;
  std::string participant;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  Steps trace;
  RACETRACK_FIELDS(verdict, message, typeName, roles, optional, document, inserted, waiting, participant,
                   details, spans, trace)
};

struct Lookalike {
  Steps trace;
  std::uint32_t moment = 0;
  std::string message;
  RACETRACK_FIELDS(trace, moment, message)
};

struct NotImplementable {
  Is<"not-implementable"> verdict;
  Flaw::Kind reason = Flaw::Kind::Stuck;
  std::string participant;
  std::string message;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  Steps trace;
  std::optional<Steps> waking;
  std::optional<std::vector<Lookalike>> runs;
  RACETRACK_FIELDS(verdict, reason, participant, message, details, spans, trace, waking, runs)
};

using ProjectResult = std::variant<Implementable, LeavesWaiting, NotImplementable>;

Answered<ProjectResult> answerProject(Job& job);

}  // namespace racetrack::answers
