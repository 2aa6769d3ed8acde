#pragma once

#include <variant>

#include "api/answers/project.hpp"
#include "api/job.hpp"
#include "search/projection/project.hpp"

// The projection of a document's type, for `project` and for the commands that need a session.
namespace racetrack {

// The projection, or else the answer that refuses the protocol. Throws `answers::Unknown` if neither is
// settled.
std::variant<Projection, answers::ProjectResult> projectionOf(Job& job);

answers::Implementable implementable(Job& job, const Projection& projection);
answers::OnProjection onProjection(Job& job, const Projection& projection);

// The written type with the projection as its network, ready to print. Each process is named after its role.
Session sessionOf(Job& job, const Projection& projection);

// As if the projection had been written. A branch of a process has the place of the type's only branch for
// it.
Reading readingOf(Job& job, const Projection& projection);

}  // namespace racetrack
