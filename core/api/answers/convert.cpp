#include "api/answers/convert.hpp"

#include "api/formats.hpp"
#include "api/job.hpp"
#include "base/unicode.hpp"

namespace racetrack::answers {

Answered<ConvertResult> answerConvert(Job& job) {
  const FileFormat& format = formatNamed(job.request().to);
  if (job.document().isProcess && format.extension != "session" && format.extension != "dot") {
    throw BadRequest{"cannot-export", "this is a process alone, and " + std::string(format.title) +
                                          " needs a session; add a network, as in `p[P] || q[Q]`"};
  }
  if (!job.request().role.empty() && format.name != "latex" && format.name != "dot")
    throw BadRequest{"usage", "one role alone can be written as `latex` or `dot`"};
  // A comment may hold any character, and the text may be on its way to a terminal.
  return {Status::Holds, {harmless(format.write(job))}};
}

}  // namespace racetrack::answers
