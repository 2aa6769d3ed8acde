#include "api/answers/compare.hpp"

#include "api/policy.hpp"
#include "api/projection.hpp"
#include "read/edit/edit.hpp"

namespace racetrack::answers {
namespace {

enum class DocumentKind : std::uint8_t { Process, Session, Protocol };

// `end` alone reads as a type, and is a process just as well.
DocumentKind kindOfDocument(const Job& job) {
  const Session& session = job.written();
  if (job.document().isProcess || session.names.participants.empty()) return DocumentKind::Process;
  return session.network.empty() ? DocumentKind::Protocol : DocumentKind::Session;
}

std::string describeKind(const Job& job) {
  constexpr std::array kNames{" holds a process alone", " holds a session", " holds a protocol"};
  return backticked(job.reading().texts.back().name) + kNames.at(index(kindOfDocument(job)));
}

// As a text of its own, which its places are then in.
Reading projectionAsText(Job& job) {
  auto found = projectionOf(job);
  if (const auto* refusal = std::get_if<ProjectResult>(&found)) {
    const std::string why = std::visit([](const auto& one) { return one.message; }, *refusal);
    job.refuse(job.document().places.type, "no-projection",
               "this protocol has no processes to compare. " + why);
  }
  const std::string text = expandDocument(readingOf(job, std::get<Implemented>(found)), job.budget());
  return read(text, {}, job.budget(), {.name = job.reading().texts.back().name + " (projected)"});
}

}  // namespace

Answered<CompareResult> answerCompare(Job& job) {
  const Reading reading = readText(job.request(), 1, job.request().protocol, job.budget());
  job.diagnostics = Places(reading).diagnostics();
  if (!reading.document) throw Error{};
  Job newer(job.request(), job.switches(), reading, job.budget());
  if (job.request().paper) refuseBeyondPaper(newer);
  job.needOneProtocol();
  newer.needOneProtocol();
  const DocumentKind kind = kindOfDocument(job);
  if (kind != kindOfDocument(newer)) {
    throw BadRequest{"different-kinds", describeKind(job) + " and " + describeKind(newer) +
                                            "; compare two processes, two sessions or two protocols"};
  }
  if (kind == DocumentKind::Process) return compareProcesses(job, newer);
  if (kind == DocumentKind::Session) return compareSessions(job, newer);

  Request request = job.request();
  request.set.clear();
  const std::array projections{projectionAsText(job), projectionAsText(newer)};
  Job before(request, job.switches(), projections[0], job.budget());
  Job after(request, job.switches(), projections[1], job.budget());
  return compareSessions(before, after);
}

}  // namespace racetrack::answers
