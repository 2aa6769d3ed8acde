#include "api/answers/graph.hpp"

#include "api/walk.hpp"
#include "print/model.hpp"

namespace racetrack::answers {
namespace {

template <class Id>
NodeKind kindOf(const Graph<Id>& graph, Id node) {
  const auto branches = graph.branches(node);
  const auto waits = [](const Branch<Id>& branch) { return branch.hasPeer() && !branch.sends(); };
  if (branches.empty()) return NodeKind::End;
  if (graph.outputs(node).size() == branches.size()) return NodeKind::Output;
  return std::all_of(branches.begin(), branches.end(), waits) ? NodeKind::Input : NodeKind::Mixed;
}

// `owner` is absent for a type.
template <class Id>
Automaton automaton(Job& job, const Graph<Id>& graph, const Digraph& shape, Id start,
                    std::optional<Id> current, std::optional<Participant> owner) {
  const std::vector<std::uint32_t> order = reachable(shape, std::array{index(start)});
  const std::uint32_t shown = std::min(size32(order), job.request().count.value_or(kNone));
  InternTable<1> ids(job.budget());
  for (const std::uint32_t node : order) ids.intern({node});
  Automaton result;
  result.kind = owner ? GraphKind::Process : GraphKind::Type;
  result.name = owner ? job.name(*owner) : job.view().session().typeName;
  result.total = size32(order);
  if (const std::uint32_t at = current ? ids.find({index(*current)}) : kNone; at != kNone)
    result.current = at;
  for (std::uint32_t id = 0; id < shown; ++id) {
    const Id node{order[id]};
    const Participant player = owner.value_or(graph.player(node));
    result.nodes.push_back({id, job.paidFor(job.view().notation().nameOf(node)), kindOf(graph, node), {}});
    if (!graph.branches(node).empty()) result.nodes.back().player = job.name(player);
    if (owner && isOutOfRange(job.view().session(), ProcessId{index(node)}))
      result.nodes.back().name = "out of range";
    if (graph.optional(node)) result.nodes.back().optional.emplace();
    for (const Branch<Id>& branch : graph.branches(node)) {
      job.budget().keepTime();
      const std::uint32_t target = ids.find({index(branch.next)});
      if (target < shown) result.edges.push_back({id, target, job.text(branch.by(player))});
    }
  }
  return result;
}

}  // namespace

Answered<GraphResult> answerGraph(Job& job) {
  const Walk walk(job);
  const Lts& lts = job.semantics().lts();
  const Session& session = lts.setup().session();
  GraphResult result;
  if (session.type) {
    std::optional<TypeId> current = walk.trace().empty() ? session.type : std::nullopt;
    if (walk.configuration()) current = walk.configuration()->type;
    const TypeGraph& types = session.types.graph;
    result.graphs.push_back(
        automaton(job, types, shapeOf(types, job.budget()), *session.type, current, std::nullopt));
  }
  const Digraph shape = shapeOf(session.processes.graph, job.budget());
  for (const auto& [participant, start] : session.network) {
    const std::optional current = lts.process(walk.state(), participant);
    result.graphs.push_back(automaton(job, session.processes.graph, shape, start, current, participant));
  }
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
