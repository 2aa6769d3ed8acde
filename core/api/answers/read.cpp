#include "api/answers/read.hpp"

#include "api/job.hpp"

namespace racetrack::answers {

Answered<ReadResult> answerRead(Job& job) {
  const Session& session = job.written();
  ReadResult result;
  result.format = formatOf(job.reading()).name;
  std::vector<bool> inNetwork(session.names.participants.size());
  for (const Located& located : session.network) {
    result.participants.push_back(job.name(located.participant));
    inNetwork[index(located.participant)] = true;
  }
  for (std::uint32_t p = 0; p < inNetwork.size(); ++p) {
    if (!inNetwork[p]) result.participants.push_back(job.name(Participant{p}));
  }
  result.hasNetwork = !session.network.empty();
  result.hasType = session.type.has_value();
  result.typeName = session.typeName;
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
