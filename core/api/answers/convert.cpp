#include "api/answers/convert.hpp"

#include "api/formats.hpp"
#include "api/job.hpp"
#include "base/unicode.hpp"

namespace racetrack::answers {

Answered<ConvertResult> answerConvert(Job& job) {
  // A comment may hold any character, and the text may be on its way to a terminal.
  return {Status::Holds, {harmless(formatNamed(job.request().to).write(job))}};
}

}  // namespace racetrack::answers
