#include "api/answers/convert.hpp"

#include "api/formats.hpp"
#include "api/job.hpp"
#include "base/unicode.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack::answers {

Answered<ConvertResult> answerConvert(Job& job) {
  if (!job.modelling().empty() && (job.request().to != "session" || job.reading().reader != &kSessionReader))
    throw BadRequest{"cannot-export", "models and assertions cannot be written in this format"};
  // A comment may hold any character, and the text may be on its way to a terminal.
  return {Status::Holds, {harmless(formatNamed(job.request().to).write(job))}};
}

}  // namespace racetrack::answers
