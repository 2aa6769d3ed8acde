#pragma once

#include <set>

#include "read/resolve/graphs.hpp"

namespace racetrack::reader {

// Calls `visit(node, branch)` for each branch of a process.
template <class Visit>
void forEachBranch(const ProcessGraph& graph, ProcessId start, Budget& budget, Visit&& visit) {
  std::set<ProcessId> seen{start};
  for (std::vector<ProcessId> work{start}; !work.empty();) {
    const ProcessId node = work.back();
    work.pop_back();
    for (const Branch<ProcessId>& branch : graph.branches(node)) {
      budget.tick();
      visit(node, branch);
      if (seen.insert(branch.next).second) work.push_back(branch.next);
    }
  }
}

// The participant of the network that a declaration names. Any other name is an error.
Participant memberNamed(Symbol name, Span declaration, const Tree& tree, const Session& session,
                        Report& report);

// Turns the inputs of `crash` into crash branches, and checks the choices. `mayCrash` must be filled in.
void resolveChoices(Document& document, Report& report, Budget& budget);

// Fills in the failures, turns the inputs of `crash` into crash branches, and finds what makes it a model.
void resolveModel(const Tree& tree, Document& document, Report& report, Budget& budget);

// The reading that keeps sets is only an attempt, so nobody sees this error.
[[noreturn]] void refuseKeptSet(Report& report);
// After `resolveModel`.
void resolveKeptSets(const Numbering& numbering, Document& document, Report& report);

}  // namespace racetrack::reader
