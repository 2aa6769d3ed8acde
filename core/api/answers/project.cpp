#include "api/answers/project.hpp"

#include "api/projection.hpp"

namespace racetrack::answers {

Answered<ProjectResult> answerProject(Job& job) {
  job.needType();
  auto found = projectionOf(job);
  if (const auto* projection = std::get_if<Implemented>(&found)) return verdictOn(job, *projection);
  return {Status::Fails, std::get<ProjectResult>(std::move(found))};
}

}  // namespace racetrack::answers
