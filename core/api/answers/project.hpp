#pragma once

#include "api/answers/common.hpp"
#include "kernel/projection/flaw.hpp"

namespace racetrack::answers {

struct Role {
  std::string participant;
  /// Its equations, over several lines, the first of which is its process. `0` if it never acts.
  std::string process;
  /// If it has an input marked `??`: why, as a sentence.
  std::optional<std::string> why;
  RACETRACK_FIELDS(participant, process, why)
};

struct Processes {
  std::string message;
  std::string typeName;
  /// In the order in which the protocol first names them.
  std::vector<Role> roles;
  /// Who has an input marked `??`, sorted.
  std::vector<std::string> optional;
  /// The processes with the type, as a document that `check` accepts under `stable` and `fair`. Where roles
  /// may crash, the processes with `may crash` and no type, for `verify`.
  std::string document;
  /// The request's text with the session put in. Another tool's format is translated.
  std::string inserted;
};

struct Implementable : Processes {
  Is<"implementable"> verdict;
  RACETRACK_FIELDS(verdict, message, typeName, roles, optional, document, inserted)
};

/// The processes follow the protocol, but a run leaves a role waiting that is not allowed to be.
struct LeftWaiting : Processes {
  Is<"left-waiting"> verdict;
  /// All such roles, sorted. The request's `optional` allows them.
  std::vector<std::string> waiting;
  /// The first of them. After `trace`, a run of the type, it waits and never gets a message.
  std::string participant;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  Steps trace;
  RACETRACK_FIELDS(verdict, message, typeName, roles, optional, document, inserted, waiting, participant,
                   details, spans, trace)
};

/// One of two runs that look alike to a participant.
struct Lookalike {
  Steps trace;
  /// How many steps lie before the moment at which the participant cannot tell the two apart.
  std::uint32_t moment = 0;
  /// What the participant has to do in this run, as a sentence.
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
  /// A run of the type to where it goes wrong. For `race`, to the input.
  Steps trace;
  /// `race`: the steps of others after the trace that put the wrong message first. May be empty.
  std::optional<Steps> waking;
  /// `uninformed`, `race`: two runs. The first is a run of the type, and so is the second for `uninformed`.
  /// For `race` the second is `trace`, `waking` and the wrong read.
  std::optional<std::vector<Lookalike>> runs;
  RACETRACK_FIELDS(verdict, reason, participant, message, details, spans, trace, waking, runs)
};

/// Only where roles may crash: the protocol has a projection, and that model is not lock-free.
struct LockedProjection : Processes {
  Is<"locked"> verdict;
  std::string participant;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  /// A run of `document`, crashes included, after which the participant is locked.
  Steps trace;
  RACETRACK_FIELDS(verdict, message, typeName, roles, optional, document, inserted, participant, details,
                   spans, trace)
};

using ProjectResult = std::variant<Implementable, LeftWaiting, NotImplementable, LockedProjection>;

Answered<ProjectResult> answerProject(Job& job);

}  // namespace racetrack::answers
