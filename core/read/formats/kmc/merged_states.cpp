#include <map>
#include <utility>

#include "read/formats/kmc/parse.hpp"

namespace racetrack::reader {
namespace {

// The names that KMC gives to states, as a tree of their letters.
class StateNames {
 public:
  std::uint32_t addRoot() {
    arrivals_.push_back(nullptr);
    return size32(arrivals_) - 1;
  }

  std::uint32_t after(std::uint32_t name, std::string_view label) {
    for (const char byte : label) {
      if (byte == '(' || byte == ')') continue;
      const char letter = byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
      const auto [next, isNew] = longer_.emplace(std::pair(name, letter), size32(arrivals_));
      if (isNew) addRoot();
      name = next->second;
    }
    return name;
  }

  // The branch that leads to the state of a name, or null.
  const Branch<ProcessId>*& arrival(std::uint32_t name) { return arrivals_[name]; }

 private:
  std::map<std::pair<std::uint32_t, char>, std::uint32_t> longer_;
  std::vector<const Branch<ProcessId>*> arrivals_;
};

std::string aboutMerging(const Session& session, ProcessId choice, const Branch<ProcessId>& branch,
                         const Branch<ProcessId>& other) {
  const ProcessGraph& graph = session.processes.graph;
  const bool siblings = graph.numberOf(other) - graph.firstBranch(choice) < graph.branches(choice).size();
  const std::string label = inBackticks(session.names[branch.label]);
  return (siblings && branch.label == other.label
              ? "this choice has the label " + label + " with two peers"
              : "the labels up to this " + label + " and those up to " +
                    (branch.label == other.label ? "another " : "") +
                    inBackticks(session.names[other.label]) + " spell the same word, capitals aside") +
         "; KMC merges the states that follow, and they stay apart here";
}

}  // namespace

void warnOfMergedStates(const Document& document, Report& report, Budget& budget) {
  const Session& session = document.session;
  const ProcessGraph& graph = session.processes.graph;
  StateNames names;
  std::vector<bool> named(graph.size());
  std::vector<std::pair<ProcessId, std::uint32_t>> work;
  const auto add = [&](ProcessId state, std::uint32_t name) {
    named[index(state)] = state != ProcessId{};
    work.emplace_back(state, name);
  };
  for (const auto& located : session.network) add(located.process, names.addRoot());
  for (std::size_t at = 0; at < work.size() && report.takesWarnings(); ++at) {
    const auto [state, name] = work[at];
    bool warned = false;
    for (const auto& branch : graph.branches(state)) {
      budget.tick();
      // A variable goes back to a state that has its name already.
      if (named[index(branch.next)]) continue;
      const std::uint32_t next = names.after(name, session.names[branch.label]);
      const Branch<ProcessId>* other = std::exchange(names.arrival(next), &branch);
      // All that two merged states have in common would be reported again.
      add(branch.next, other == nullptr ? next : names.addRoot());
      if (other == nullptr || std::exchange(warned, true)) continue;
      report.warning("kmc-merged-states", document.places.processBranches[graph.numberOf(branch)],
                     aboutMerging(session, state, branch, *other));
    }
  }
}

}  // namespace racetrack::reader
