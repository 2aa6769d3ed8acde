#pragma once

#include <variant>

#include "api/answers/project.hpp"
#include "api/job.hpp"
#include "search/projection/until_crash.hpp"

// The projection of a document's type, for `project` and for the commands that need a session.
namespace racetrack {

struct Implemented {
  RoleProcesses processes;
  std::optional<Projection> typed;  // Always there, unless roles may crash.
};

// Whatever the request allows. Nothing if none are found.
std::optional<Implemented> processesFor(Job& job);

// The projection, or else the answer that refuses the protocol. Throws `answers::Unknown` if neither is
// settled.
std::variant<Implemented, answers::ProjectResult> projectionOf(Job& job);

// `implementable`, unless it is a model that is not lock-free.
answers::Answered<answers::ProjectResult> verdictOn(Job& job, const Implemented& projection);
answers::OnProjection onProjection(Job& job, const Projection& projection);

// As if the projection had been written. A branch of a process has the place of the type's only branch for
// it. Throws a diagnostic if it should be a model and is none.
Reading readingOf(Job& job, const Implemented& projection);

}  // namespace racetrack
