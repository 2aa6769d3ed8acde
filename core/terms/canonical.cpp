#include "terms/canonical.hpp"

#include <algorithm>

#include "base/intern_table.hpp"
#include "base/partition.hpp"

namespace racetrack {
namespace {

template <class Id>
std::vector<std::uint32_t> classesOf(const Graph<Id>& graph, Budget& budget) {
  InternTable<3> distinctColours(budget);
  InternTable<3> distinctLetters(budget);
  std::vector<std::uint32_t> colours;
  std::vector<std::uint32_t> letters;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    budget.keepTime();
    const std::uint32_t optional = graph.optional(Id{node}) ? 1 : 0;
    colours.push_back(
        distinctColours.intern({index(graph.player(Id{node})), optional, graph.arrival(Id{node})}).id);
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

// A node for each written one and each arrival at it, so that a state tells where its participants are.
Session splitByArrivals(const Session& written, Budget& budget) {
  const ProcessGraph& graph = written.processes.graph;
  const Modelling& modelling = written.modelling;
  InternTable<2> pairs(budget);
  const auto nodeFor = [&](ProcessId node, std::uint32_t arrival) {
    return ProcessId{pairs.intern({index(node), arrival}).id};
  };
  nodeFor(ProcessId{}, 0);
  Session split = written;
  split.processes = {};
  split.modelling.arrivalOfBranch.clear();
  split.modelling.arrivalAtStart.clear();
  for (std::size_t at = 0; at < split.network.size(); ++at)
    split.network[at].process = nodeFor(written.network[at].process, modelling.arrivalAtStart.at(at));
  for (std::uint32_t number = 1; number < pairs.size(); ++number) {
    budget.keepTime();
    const auto [node, arrival] = pairs[number];
    std::vector<Branch<ProcessId>> branches;
    bool onlyCrashes = !graph.branches(ProcessId{node}).empty();
    for (const Branch<ProcessId>& branch : graph.branches(ProcessId{node})) {
      branches.emplace_back(branch).next =
          branch.action == Action::Overlook
              ? ProcessId{number}
              : nodeFor(branch.next, modelling.arrivalOfBranch.at(graph.numberOf(branch)));
      onlyCrashes = onlyCrashes && branch.action >= Action::Detect;
    }
    ProcessGraph& made = split.processes.graph;
    made.setArrival(made.add({}, branches, onlyCrashes || graph.optional(ProcessId{node})), arrival);
  }
  std::vector<ProcessId> firstCopy(graph.size(), ProcessId{kNone});
  for (std::uint32_t number = pairs.size(); number-- > 0;) firstCopy[pairs[number][0]] = ProcessId{number};
  for (const auto& [name, node] : written.processes.equations) {
    if (firstCopy[index(node)] != ProcessId{kNone})
      split.processes.equations.push_back({name, firstCopy[index(node)]});
  }
  return split;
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
      result.graph.setArrival(result.graph.add(graph.player(old), branches, graph.optional(old)),
                              graph.arrival(old));
    }
  }
  for (const std::uint32_t of : classes) result.image.push_back(ofClass[of]);
  return result;
}

template Minimal<ProcessId> minimise(const ProcessGraph&, std::span<const ProcessId>, Budget&);
template Minimal<TypeId> minimise(const TypeGraph&, std::span<const TypeId>, Budget&);

// NOLINTNEXTLINE(misc-no-recursion): a session is split once.
Session canonical(const Session& session, Budget& budget) {
  if (!session.modelling.arrivalAtStart.empty()) return canonical(splitByArrivals(session, budget), budget);
  Session result{session.names,
                 {},
                 {},
                 session.network,
                 session.queue,
                 session.type,
                 session.typeName,
                 session.arrows,
                 session.modelling};

  std::vector<ProcessId> starts(session.names.participants.size());
  for (const Located& located : session.network) starts[index(located.participant)] = located.process;
  const std::vector<ProcessId> image = minimiseInto(result.processes, session.processes, starts, budget);
  for (Located& located : result.network) located.process = image[index(located.process)];

  if (!session.modelling.mayCrash.empty()) {
    ProcessGraph& graph = result.processes.graph;
    graph.setArrival(graph.add({}, {}), Modelling::kCrashed);
  }
  if (session.type) {
    result.type = minimiseInto(result.types, session.types, {*session.type}, budget)[index(*session.type)];
  }
  return result;
}

}  // namespace racetrack
