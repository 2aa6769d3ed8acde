#include "read/resolve/models.hpp"

#include <algorithm>

#include "terms/canonical.hpp"

namespace racetrack::reader {
namespace {

template <class T>
void sortOnce(std::vector<T>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

void noteConstruct(Document& document, Construct construct) {
  std::optional<Construct>& first = document.firstConstruct;
  if (!first || construct.span.begin < first->span.begin) first = std::move(construct);
  document.session.modelling.isModel = true;
}

void resolveFailures(const Tree& tree, Document& document, Report& report, Budget& budget) {
  Session& session = document.session;
  for (const auto& [who, receiver, span] : tree.declared.failures) {
    const Participant participant = memberNamed(who, span, tree, session, report);
    noteConstruct(document, {span, receiver == kNone ? "`may crash`" : "`may lose`"});
    if (receiver == kNone) {
      session.modelling.mayCrash.push_back(participant);
      continue;
    }
    const Participant peer = memberNamed(receiver, span, tree, session, report);
    session.modelling.mayLose.emplace_back(participant, peer);
    const auto located = std::find_if(session.network.begin(), session.network.end(),
                                      [&](const Located& each) { return each.participant == participant; });
    bool used = false;
    forEachBranch(session.processes.graph, located->process, budget,
                  [&](ProcessId, const Branch<ProcessId>& branch) {
                    used = used || (branch.sends() && branch.peer == peer);
                  });
    if (used || report.has("unused-channel", span)) continue;
    report.warning("unused-channel", span,
                   inBackticks(session.names[participant]) + " never sends to " +
                       inBackticks(session.names[peer]) + ", so nothing can be lost there");
  }
  sortOnce(session.modelling.mayCrash);
  sortOnce(session.modelling.mayLose);
}

void findCrashBranches(Document& document, Report& report, Budget& budget) {
  Session& session = document.session;
  const std::vector<std::string>& labels = session.names.labels;
  const auto named = std::lower_bound(labels.begin(), labels.end(), "crash");
  if (session.modelling.mayCrash.empty() || named == labels.end() || *named != "crash") return;
  const auto crash = idAt<Label>(named - labels.begin());
  const auto refuse = [&](Participant sender, Span span) {
    report.fatal("sent-crash", span,
                 inBackticks(session.names[sender]) + " may crash, so " +
                     inBackticks(session.names[sender] + "?crash") +
                     " means that it has; give this message another label");
  };
  ProcessGraph& graph = session.processes.graph;
  for (const Message& message : session.queue) {
    if (message.label == crash && session.modelling.canCrash(message.sender))
      refuse(message.sender, document.places.network);
  }
  for (const Located& located : session.network) {
    if (!session.modelling.canCrash(located.participant)) continue;
    forEachBranch(graph, located.process, budget, [&](ProcessId, const Branch<ProcessId>& branch) {
      if (branch.sends() && branch.label == crash)
        refuse(located.participant, document.places.processBranches[graph.numberOf(branch)]);
    });
  }
  ProcessGraph marked;
  for (std::uint32_t number = 1; number < graph.size(); ++number) {
    const ProcessId node{number};
    std::vector<Branch<ProcessId>> branches(graph.branches(node).begin(), graph.branches(node).end());
    for (Branch<ProcessId>& branch : branches) {
      if (branch.reads() && branch.label == crash && session.modelling.canCrash(branch.peer))
        branch.action = branch.next == node ? Action::Overlook : Action::Detect;
    }
    marked.add({}, branches, graph.optional(node));
  }
  graph = std::move(marked);
}

void checkChoices(Document& document, Report& report, Budget& budget) {
  const ProcessGraph& graph = document.session.processes.graph;
  const auto isPlain = [&](std::uint32_t node) { return graph.hasDirection(ProcessId{node}); };
  std::uint32_t plain = 0;
  while (plain < graph.size() && isPlain(plain)) ++plain;
  if (plain == graph.size()) return;

  const Digraph shape = shapeOf(graph, budget);
  const auto branchOf = [&](std::uint32_t node, std::uint32_t edge) -> const Branch<ProcessId>& {
    return graph.branches(ProcessId{node})[edge - shape.firstEdge(node)];
  };
  const EdgeFilter silent = [&](std::uint32_t node, std::uint32_t edge) {
    return branchOf(node, edge).action == Action::Timeout || branchOf(node, edge).action == Action::Detect;
  };
  const Components cycles(shape, silent);
  std::vector<std::uint32_t> starts;
  for (const Located& located : document.session.network) starts.push_back(index(located.process));
  for (const std::uint32_t node : reachable(shape, starts)) {
    for (const std::uint32_t edge : shape.edges(node)) {
      const Branch<ProcessId>& branch = branchOf(node, edge);
      const Span span = document.places.processBranches[graph.numberOf(branch)];
      if (silent(node, edge) && cycles.of(node) == cycles.of(shape.target(edge))) {
        report.fatal(
            "unguarded", span,
            "timeouts and crash branches alone lead from here back to here, so this could go round for ever "
            "and never count as locked; put an input or an output into the cycle");
      }
      const Branch<ProcessId>& first = graph.branches(ProcessId{node}).front();
      if (branch.action == Action::Timeout) noteConstruct(document, {span, "a timeout"});
      if (branch.hasPeer() && first.hasPeer() && branch.sends() != first.sends())
        noteConstruct(document, {span, "a mixed choice", true});
    }
  }
}

}  // namespace

Participant memberNamed(Symbol name, Span declaration, const Tree& tree, const Session& session,
                        Report& report) {
  if (session.network.empty()) {
    report.fatal(
        "no-network", declaration,
        "`may` and `assert` speak of processes, and this document has only a type; insert its session first");
  }
  std::vector<Symbol> members;
  for (const Located& located : session.network) {
    if (session.names[located.participant] == tree.symbols[name]) return located.participant;
  }
  for (const Located& located : session.network)
    members.push_back(tree.symbols.find(session.names[located.participant]));
  const Symbol near = nearest(name, members, tree.symbols);
  report.fatal("unknown-participant", declaration,
               inBackticks(tree.symbols[name]) + " is not in the network" +
                   (near == kNone ? "" : "; did you mean " + inBackticks(tree.symbols[near]) + "?"));
}

void resolveChoices(Document& document, Report& report, Budget& budget) {
  findCrashBranches(document, report, budget);
  checkChoices(document, report, budget);
}

void resolveModel(const Tree& tree, Document& document, Report& report, Budget& budget) {
  resolveFailures(tree, document, report, budget);
  resolveChoices(document, report, budget);
  if (tree.declared.firstRange && !document.session.network.empty())
    noteConstruct(document, {*tree.declared.firstRange, "a range"});
  if (tree.declared.firstRange && document.session.network.empty()) {
    report.fatal("no-network", *tree.declared.firstRange,
                 "a range is checked as processes run, and this document has only a type");
  }
}

void refuseKeptSet(Report& report) { report.fatal("too-large", {}, "the state cannot keep this set"); }

// Whether a choice is of crash branches alone, and whether one leads straight back, must not depend on the
// set.
void resolveKeptSets(const Numbering& numbering, Document& document, Report& report) {
  const auto first = std::find(numbering.hearings.begin(), numbering.hearings.end(), Hearing::HearsFirst);
  if (first == numbering.hearings.end()) return;
  document.session.modelling.keepsSets = true;
  noteConstruct(
      document,
      {document.places.processBranches[static_cast<std::size_t>(first - numbering.hearings.begin())],
       "a set that the state keeps"});
  const ProcessGraph& graph = document.session.processes.graph;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    const auto branches = graph.branches(ProcessId{node});
    for (const Branch<ProcessId>& branch : branches) {
      const auto readsItsPeer = [&](const auto& other) { return other.reads() && other.peer == branch.peer; };
      if (branch.action == Action::Overlook ||
          (branch.action == Action::Detect && numbering.hearings[graph.numberOf(branch)] != Hearing::None &&
           std::none_of(branches.begin(), branches.end(), readsItsPeer)))
        refuseKeptSet(report);
    }
  }
}

}  // namespace racetrack::reader
