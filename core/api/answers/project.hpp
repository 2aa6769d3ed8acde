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

struct Implementable {
  Is<"implementable"> verdict;
  std::string message;
  std::string typeName;
  std::vector<Role> roles;
  std::vector<std::string> optional;
  std::string document;
  std::string inserted;
  RACETRACK_FIELDS(verdict, message, typeName, roles, optional, document, inserted)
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

using ProjectResult = std::variant<Implementable, NotImplementable>;

Answered<ProjectResult> answerProject(Job& job);

}  // namespace racetrack::answers
