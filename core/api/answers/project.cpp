#include "api/answers/project.hpp"

#include "api/projection.hpp"
#include "explain/protocols.hpp"
#include "read/edit/edit.hpp"

namespace racetrack::answers {
namespace {

// By participant.
std::vector<std::string> equationsOfRoles(const Session& session, const std::vector<Participant>& owners,
                                          Budget& budget) {
  const Statements statements(session, budget);
  std::vector<std::string> texts(session.names.participants.size());
  for (const auto& equation : session.processes.equations)
    (texts[index(owners[index(equation.node)])] += statements.equation(equation.name, equation.node)) += '\n';
  return texts;
}

Implementable implementable(Job& job, const Projection& projection) {
  const Session session = sessionOf(job, projection);
  std::vector<std::string> texts = equationsOfRoles(session, projection.owners, job.budget());
  Implementable result;
  result.message = whyImplementable(job.view(), projection);
  result.typeName = job.written().typeName;
  std::vector<std::optional<std::string>> whys(texts.size());
  for (const LeftWaiting& left : projection.optional)
    whys[index(left.participant)] = whyOptional(job.view(), left);
  result.optional = optionalOf(job, projection);
  std::string equations;
  for (const Located& located : session.network) {
    const std::string& text = texts[index(located.participant)];
    equations += text;
    result.roles.push_back({job.name(located.participant),
                            text.empty() ? "0" : job.paidFor(text.substr(0, text.size() - 1)),
                            whys[index(located.participant)]});
  }
  result.document = printSession(session, job.budget());
  result.inserted = insertSession(job.reading(), session, equations, job.budget());
  return result;
}

}  // namespace

Answered<ProjectResult> answerProject(Job& job) {
  job.needType();
  auto found = projectionOf(job);
  if (const auto* projection = std::get_if<Projection>(&found))
    return {Status::Holds, implementable(job, *projection)};
  return {Status::Fails, std::get<NotImplementable>(std::move(found))};
}

}  // namespace racetrack::answers
