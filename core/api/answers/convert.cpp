#include "api/answers/convert.hpp"

#include "api/formats.hpp"
#include "api/job.hpp"

namespace racetrack::answers {

Answered<ConvertResult> answerConvert(Job& job) {
  return {Status::Holds, {formatNamed(job.request().to).write(job)}};
}

}  // namespace racetrack::answers
