#include "read/resolve/wildcards.hpp"

#include <map>
#include <set>

#include "base/intern_table.hpp"
#include "read/resolve/models.hpp"
#include "read/text/limits.hpp"
#include "terms/canonical.hpp"

namespace racetrack::reader {
namespace {

using Incoming = std::set<std::pair<Participant, Label>>;

// Those of lower rank are matched first.
int rankOf(const Branch<ProcessId>& branch) {
  return !branch.reads() ? 0 : (branch.peer == kAnybody ? 2 : 0) + (branch.label == kAnyLabel ? 1 : 0);
}

class WildcardExpander {
 public:
  WildcardExpander(Document& document, Numbering& numbering, const std::vector<std::uint32_t>& wild,
                   Report& report, Budget& budget)
      : session_(document.session),
        places_(document.places),
        numbering_(numbering),
        report_(report),
        budget_(budget),
        old_(session_.processes.graph),
        leadsToOne_(old_.size()),
        incoming_(session_.names.participants.size()),
        copies_(budget) {
    for (const std::uint32_t node : reachable(reversed(shapeOf(old_, budget)), wild))
      leadsToOne_[node] = true;
    for (const Message& message : session_.queue)
      incoming_[index(message.receiver)].emplace(message.sender, message.label);
    for (const Located& located : session_.network) {
      forEachBranch(old_, located.process, budget, [&](ProcessId, const Branch<ProcessId>& branch) {
        if (branch.sends()) incoming_[index(branch.peer)].emplace(located.participant, branch.label);
      });
    }
  }

  // What leads to a wildcard and belongs to nobody is left out.
  void expand() {
    copyOf(ProcessId{}, kAnybody);
    for (Located& located : session_.network) located.process = copyOf(located.process, located.participant);
    for (std::uint32_t node = 1; node < old_.size(); ++node) {
      if (!leadsToOne_[node]) copyOf(ProcessId{node}, kAnybody);
    }
    std::vector<ProcessId> firstCopy(old_.size(), ProcessId{kNone});
    firstCopy[0] = ProcessId{};
    ProcessGraph graph;
    for (std::uint32_t number = 1; number < copies_.size(); ++number) {
      const auto [node, owner] = copies_[number];
      const ProcessId made =
          graph.add({}, branchesOf(ProcessId{node}, Participant{owner}), old_.optional(ProcessId{node}));
      firstCopy[node] = std::min(firstCopy[node], made);
    }
    for (auto& equation : session_.processes.equations) equation.node = firstCopy[index(equation.node)];
    std::erase_if(session_.processes.equations,
                  [](const auto& equation) { return equation.node == ProcessId{kNone}; });
    session_.processes.graph = std::move(graph);
    reorder(places_.processBranches);
    reorder(places_.processCopies);
    reorder(places_.inputSigns);
    reorder(numbering_.continuations);
    reorder(numbering_.hearings);
  }

 private:
  ProcessId copyOf(ProcessId node, Participant owner) {
    return ProcessId{copies_.intern({index(node), leadsToOne_[index(node)] ? index(owner) : kNone}).id};
  }

  std::vector<Branch<ProcessId>> branchesOf(ProcessId node, Participant owner) {
    std::vector<Branch<ProcessId>> branches;
    const auto add = [&](const Branch<ProcessId>& written, Participant peer, Label label) {
      budget_.tick();
      branches.push_back({written.action, peer, label, copyOf(written.next, owner)});
      origins_.push_back(old_.numberOf(written));
      if (origins_.size() > old_.branchCount() + kMostCopiedSummands)
        report_.fatal("too-large", placeOf(written),
                      "the wildcards make more than 2,000,000 branches, which is the limit");
    };
    Incoming taken;
    for (int rank = 0; rank < 4; ++rank) {
      for (const Branch<ProcessId>& written : old_.branches(node)) {
        if (rankOf(written) != rank) continue;
        if (rank == 0) {
          add(written, written.peer, written.label);
          if (written.reads()) taken.emplace(written.peer, written.label);
          continue;
        }
        for (const auto& [peer, label] : incoming_[index(owner)]) {
          budget_.tick();
          const bool matches = (written.peer == kAnybody || written.peer == peer) &&
                               (written.label == kAnyLabel || written.label == label);
          if (matches && taken.emplace(peer, label).second) add(written, peer, label);
        }
      }
    }
    if (branches.empty()) {
      report_.fatal(
          "empty-wildcard", placeOf(old_.branches(node).front()),
          "nothing that this could match is ever sent to " + inBackticks(session_.names[owner]) +
              ", so it would wait here for ever; send it something, or name the message that it waits for");
    }
    return branches;
  }

  [[nodiscard]] Span placeOf(const Branch<ProcessId>& branch) const {
    return places_.processBranches[old_.numberOf(branch)];
  }

  template <class T>
  void reorder(std::vector<T>& byBranch) const {
    std::vector<T> ordered;
    for (const std::uint32_t origin : origins_) ordered.push_back(byBranch[origin]);
    byBranch = std::move(ordered);
  }

  Session& session_;
  SourceMap& places_;
  Numbering& numbering_;
  Report& report_;
  Budget& budget_;
  ProcessGraph old_;
  std::vector<bool> leadsToOne_;
  std::vector<Incoming> incoming_;      // By receiver.
  InternTable<2> copies_;               // A node, and its owner if it leads to a wildcard.
  std::vector<std::uint32_t> origins_;  // By new branch.
};

}  // namespace

void expandWildcards(Document& document, Numbering& numbering, Report& report, Budget& budget) {
  const ProcessGraph& graph = document.session.processes.graph;
  std::vector<std::uint32_t> wild;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    const auto branches = graph.branches(ProcessId{node});
    if (std::any_of(branches.begin(), branches.end(), rankOf)) wild.push_back(node);
  }
  if (wild.empty()) return;
  // What is ever sent would depend on copies that no subset has, and a wildcard could stand in for a missing
  // branch.
  if (std::count(numbering.hearings.begin(), numbering.hearings.end(), Hearing::HearsFirst) > 0)
    refuseKeptSet(report);
  if (report.failed()) throw Abandoned{};
  WildcardExpander(document, numbering, wild, report, budget).expand();
}

}  // namespace racetrack::reader
