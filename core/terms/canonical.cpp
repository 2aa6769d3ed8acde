#include "terms/canonical.hpp"

#include <algorithm>

#include "base/intern_table.hpp"
#include "base/partition.hpp"

namespace racetrack {
namespace {

template <class Id>
std::vector<std::uint32_t> classesOf(const Graph<Id>& graph, Budget& budget) {
  InternTable<2> distinctColours(budget);
  InternTable<3> distinctLetters(budget);
  std::vector<std::uint32_t> colours;
  std::vector<std::uint32_t> letters;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    budget.keepTime();
    const std::uint32_t optional = graph.optional(Id{node}) ? 1 : 0;
    colours.push_back(distinctColours.intern({index(graph.player(Id{node})), optional}).id);
    for (const Branch<Id>& branch : graph.branches(Id{node})) {
      letters.push_back(
          distinctLetters.intern({index(branch.action), index(branch.peer), index(branch.label)}).id);
    }
  }
  return equivalenceClasses(shapeOf(graph, budget), colours, letters);
}

template <class Id>
std::vector<Id> minimiseInto(Terms<Id>& result, const Terms<Id>& terms, const std::vector<Id>& roots,
                             Budget& budget) {
  Minimal<Id> minimal = minimise<Id>(terms.graph, roots, budget);
  result.graph = std::move(minimal.graph);
  for (const Equation<Id>& equation : terms.equations) {
    const Id node = minimal.image[index(equation.node)];
    if (node != Id{kNone}) result.equations.push_back({equation.name, node});
  }
  return std::move(minimal.image);
}

}  // namespace

template <class Id>
Minimal<Id> minimise(const Graph<Id>& graph, std::span<const Id> roots, Budget& budget) {
  const std::vector<std::uint32_t> classes = classesOf(graph, budget);
  std::vector<Id> ofClass(*std::max_element(classes.begin(), classes.end()) + 1, Id{kNone});
  std::vector<Id> representatives{Id{}};
  ofClass[classes.front()] = Id{};
  const auto number = [&](Id node) {
    Id& id = ofClass[classes[index(node)]];
    if (id == Id{kNone}) {
      id = idAt<Id>(representatives.size());
      representatives.push_back(node);
    }
    return id;
  };

  Minimal<Id> result;
  std::vector<Branch<Id>> branches;
  for (const Id root : roots) {
    for (number(root); result.graph.size() < representatives.size();) {
      budget.keepTime();
      const Id old = representatives[result.graph.size()];
      branches.assign(graph.branches(old).begin(), graph.branches(old).end());
      std::sort(branches.begin(), branches.end());
      for (Branch<Id>& branch : branches) branch.next = number(branch.next);
      result.graph.add(graph.player(old), branches, graph.optional(old));
    }
  }
  for (const std::uint32_t of : classes) result.image.push_back(ofClass[of]);
  return result;
}

template Minimal<ProcessId> minimise(const ProcessGraph&, std::span<const ProcessId>, Budget&);
template Minimal<TypeId> minimise(const TypeGraph&, std::span<const TypeId>, Budget&);

Session canonical(const Session& session, Budget& budget) {
  Session result{session.names, {}, {}, session.network, session.queue, session.type, session.typeName,
                 session.arrows};

  std::vector<ProcessId> starts(session.names.participants.size());
  for (const Located& located : session.network) starts[index(located.participant)] = located.process;
  const std::vector<ProcessId> image = minimiseInto(result.processes, session.processes, starts, budget);
  for (Located& located : result.network) located.process = image[index(located.process)];

  if (session.type) {
    result.type = minimiseInto(result.types, session.types, {*session.type}, budget)[index(*session.type)];
  }
  return result;
}

}  // namespace racetrack
