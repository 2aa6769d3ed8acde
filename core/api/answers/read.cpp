#include "api/answers/read.hpp"

#include "api/job.hpp"

namespace racetrack::answers {

Answered<ReadResult> answerRead(Job& job) {
  const Session& session = job.written();
  ReadResult result;
  result.format = formatOf(*job.reading().reader).name;
  result.isProcess = job.document().isProcess;
  std::vector<bool> inNetwork(session.names.participants.size());
  for (const Located& located : session.network) {
    if (!result.isProcess) result.participants.push_back(job.name(located.participant));
    inNetwork[index(located.participant)] = true;
  }
  for (std::uint32_t p = 0; p < inNetwork.size(); ++p) {
    if (!inNetwork[p]) result.participants.push_back(job.name(Participant{p}));
  }
  result.hasNetwork = !session.network.empty() && !result.isProcess;
  result.hasType = session.type.has_value();
  result.hasMarks = hasOptionalInputs(session.processes.graph);
  result.isModel = job.isModel() || job.hasCrashes();
  result.hasAssertions = !job.modelling().assertions.empty();
  result.typeName = session.typeName;
  for (const racetrack::Constant& constant : job.document().constants)
    result.constants.push_back(
        {job.place(constant.span), job.paidFor(constant.name), constant.value, constant.isDerived});
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
