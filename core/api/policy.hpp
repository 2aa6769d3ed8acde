#pragma once

#include "api/job.hpp"
#include "search/projection/waiters.hpp"

// What a document needs before it gets a good verdict, and what a request may waive or add to that.
namespace racetrack {

// Throws `BadRequest` if `optional` has a name that is no role of what the request is about.
void checkOptionalRoles(const Request& request, const Reading& reading);

// Throws a diagnostic at the first mark, or at what makes the document a model.
void refuseBeyondPaper(const Job& job);

// Those whom a run leaves waiting, though they are not `optional` and wait for more than a connection.
std::vector<Waiter> forbiddenWaiters(Job& job, const Projection& projection);

// A condition on data can make a protocol right as well as wrong, so with one there is no verdict.
std::optional<Span> conditionInTheWay(const Job& job);

}  // namespace racetrack
