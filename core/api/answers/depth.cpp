#include "api/answers/depth.hpp"

#include "api/job.hpp"
#include "explain/refusals.hpp"
#include "explain/verdicts.hpp"

namespace racetrack::answers {

Answered<DepthResult> answerDepth(Job& job) {
  job.needType();
  const Session& session = job.written();
  const TypeGraph& graph = session.types.graph;
  std::vector<Equation<TypeId>> named = session.types.equations;
  if (session.typeName.empty()) named.insert(named.begin(), {"", session.type.value()});

  DepthResult result;
  for (const Equation<TypeId>& equation : named) result.depths.emplace_back(equation.name, Map<Depth>{});
  for (std::uint32_t p = 0; p < session.names.participants.size(); ++p) {
    const std::vector<std::uint32_t> depths = depthsOf(Participant{p}, graph, job.budget());
    for (std::size_t row = 0; row < named.size(); ++row) {
      const std::uint32_t depth = depths[index(named[row].node)];
      if (depth == 0) continue;
      result.depths[row].second.emplace_back(
          job.name(Participant{p}), depth == kInfiniteDepth ? Depth(Is<"infinite">{}) : Depth(depth));
    }
  }
  SharedSets<Participant> sets(size32(session.names.participants), job.budget());
  Players players(graph, sets, job.budget());
  result.bounded = players.bounded(session.type.value());
  result.message = result.bounded ? whyBounded(theType(session))
                                  : explainUnbounded(job.writtenView(), job.marker(), job.budget()).message;
  std::vector<std::string> quoted;
  if (!result.bounded && hasOptionalInputs(session.processes.graph)) {
    const Lts& lts = job.semantics().lts();
    players.avoidableBelow(*session.type, [&](Participant p) {
      if (!lts.setup().ahead().mayIdle(lts.process(lts.initial(), p))) return false;
      result.excused.push_back(job.name(p));
      quoted.push_back(job.writtenView()(p));
      return false;
    });
  }
  if (!quoted.empty()) result.message += aboutExcused(quoted);
  return {holdsIf(result.bounded), std::move(result)};
}

}  // namespace racetrack::answers
