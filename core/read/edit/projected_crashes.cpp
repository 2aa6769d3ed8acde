#include "read/edit/projected_crashes.hpp"

#include <algorithm>

#include "read/resolve/models.hpp"

namespace racetrack::reader {
namespace {

bool sendsCrash(const Session& session, const Branch<ProcessId>& branch) {
  return branch.sends() && session.names[branch.label] == "crash";
}

// A choice of nothing else stays, so that no node loses all its branches.
void dropCrashSends(Document& document, Budget& budget) {
  Session& session = document.session;
  const ProcessGraph& graph = session.processes.graph;
  ProcessGraph kept;
  std::vector<Span> places;
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    const auto all = graph.branches(ProcessId{node});
    const bool alone =
        std::all_of(all.begin(), all.end(), [&](const auto& branch) { return sendsCrash(session, branch); });
    std::vector<Branch<ProcessId>> branches;
    for (const Branch<ProcessId>& branch : all) {
      budget.tick();
      if (!alone && sendsCrash(session, branch)) continue;
      branches.push_back(branch);
      places.push_back(document.places.processBranches[graph.numberOf(branch)]);
    }
    kept.add({}, branches);
  }
  session.processes.graph = std::move(kept);
  document.places.inputSigns.resize(places.size());
  document.places.processCopies.resize(places.size());
  document.places.processBranches = std::move(places);
}

// Without its `crash` such a role would have finished, and a protocol that nobody follows would be lock-free.
void refuseForcedCrashes(const Document& document, Report& report, Budget& budget) {
  const Session& session = document.session;
  const ProcessGraph& graph = session.processes.graph;
  for (const Located& role : session.network) {
    forEachBranch(graph, role.process, budget, [&](ProcessId, const Branch<ProcessId>& branch) {
      if (!sendsCrash(session, branch)) return;
      report.fatal("crash-branch", document.places.processBranches[graph.numberOf(branch)],
                   inBackticks(session.names[role.participant]) +
                       " comes to a point where all it can do is crash; put that `crash` in a choice, beside "
                       "what it sends if it does not");
    });
  }
}

}  // namespace

std::optional<Diagnostic> letCrash(Document& projected, const Asides& asides, Budget& budget) {
  Session& session = projected.session;
  session.types = {};
  session.type.reset();
  session.typeName.clear();
  dropCrashSends(projected, budget);

  Modelling& modelling = session.modelling;
  const std::vector<std::string>& names = session.names.participants;
  for (const std::string& role : asides.mayCrash)
    modelling.mayCrash.push_back(
        idAt<Participant>(std::lower_bound(names.begin(), names.end(), role) - names.begin()));
  std::sort(modelling.mayCrash.begin(), modelling.mayCrash.end());
  modelling.isModel = true;
  modelling.arrivals.resize(Modelling::kCrashed + 1);
  modelling.arrivalOfBranch.resize(session.processes.graph.branchCount());
  modelling.arrivalAtStart.resize(session.network.size());
  projected.places.arrivals.resize(modelling.arrivals.size());
  projected.firstConstruct = crashesOf(asides);

  Report report;
  try {
    refuseForcedCrashes(projected, report, budget);
    resolveChoices(projected, report, budget);
  } catch (const Abandoned&) {
    Diagnostic error = report.take().at(0);
    // A branch that stands for several of the protocol's has no place.
    if (error.span == Span{}) error.span = asides.firstMayCrash;
    return error;
  }
  return std::nullopt;
}

}  // namespace racetrack::reader
