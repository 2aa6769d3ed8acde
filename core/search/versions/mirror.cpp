#include "search/versions/mirror.hpp"

#include <algorithm>
#include <set>

namespace racetrack {
namespace {

template <class Visit>
void forEachBranchOf(const Version& version, Visit&& visit) {
  for (std::uint32_t node = 1; node < version.graph->size(); ++node) {
    for (const Branch<ProcessId>& branch : version.graph->branches(ProcessId{node})) visit(branch);
  }
}

}  // namespace

Mirror::Mirror(const Version& older, const Version& newer, Wiring wiring, Budget& budget)
    : wiring_(wiring), budget_(&budget) {
  std::set<std::string> peers;
  std::set<Letter> letters;
  for (const Version* version : {&older, &newer})
    forEachBranchOf(*version,
                    [&](const Branch<ProcessId>& branch) { peers.insert(version->names[branch.peer]); });
  peers_.assign(peers.begin(), peers.end());
  for (const Version* version : {&older, &newer})
    forEachBranchOf(*version,
                    [&](const Branch<ProcessId>& branch) { letters.insert(letterOf(*version, branch)); });
  letters_.assign(letters.begin(), letters.end());

  const bool relayed = wiring == Wiring::Relayed;
  session_.names.participants.resize(2 + (relayed ? 2 * peers_.size() : 0));
  session_.names.labels.resize(letters_.size());
  session_.network.push_back({kNew, addVersion(newer, kNew)});
  branchesOfNew_ = session_.processes.graph.branchCount();
  session_.network.push_back({kOld, addVersion(older, kOld)});
  for (std::uint32_t peer = 0; relayed && peer < peers_.size(); ++peer) {
    addRelay(peer, kNew, kOld);
    addRelay(peer, kOld, kNew);
  }
}

Mirror::Letter Mirror::letterOf(const Version& version, const Branch<ProcessId>& branch) const {
  budget_->keepTime();
  const auto peer = std::lower_bound(peers_.begin(), peers_.end(), version.names[branch.peer]);
  return {static_cast<std::uint32_t>(peer - peers_.begin()), version.names[branch.label]};
}

ProcessId Mirror::addVersion(const Version& version, Participant side) {
  ProcessGraph& graph = session_.processes.graph;
  const Participant other = side == kNew ? kOld : kNew;
  const auto moved = [offset = graph.size() - 1](ProcessId node) {
    return node == ProcessId{} ? node : ProcessId{index(node) + offset};
  };
  for (std::uint32_t node = 1; node < version.graph->size(); ++node) {
    std::vector<Branch<ProcessId>> branches;
    for (const Branch<ProcessId>& written : version.graph->branches(ProcessId{node})) {
      const Letter letter = letterOf(version, written);
      const bool sends = written.sends() == (side == kNew);
      branches.push_back(
          {sends ? Action::Send : Action::Receive,
           wiring_ == Wiring::Direct ? other : relay(letter.first, sends ? side : other),
           idAt<Label>(std::lower_bound(letters_.begin(), letters_.end(), letter) - letters_.begin()),
           moved(written.next)});
    }
    graph.add({}, branches);
  }
  return moved(version.start);
}

// It is idle while it has nothing to pass on, and one for each way has no race.
void Mirror::addRelay(std::uint32_t peer, Participant from, Participant to) {
  ProcessGraph& graph = session_.processes.graph;
  const auto first = std::lower_bound(letters_.begin(), letters_.end(), Letter{peer, ""});
  const auto end = std::lower_bound(letters_.begin(), letters_.end(), Letter{peer + 1, ""});
  const auto start = idAt<ProcessId>(graph.size() + (end - first));
  std::vector<Branch<ProcessId>> inputs;
  for (auto letter = first; letter != end; ++letter) {
    const auto label = idAt<Label>(letter - letters_.begin());
    const Branch<ProcessId> output{Action::Send, to, label, start};
    inputs.push_back({Action::Receive, from, label, graph.add({}, std::span(&output, 1))});
  }
  session_.network.push_back({relay(peer, from), graph.add({}, inputs, true)});
}

std::string Mirror::spell(const Communication& step) const {
  const auto& [peer, label] = letters_[index(step.label)];
  return peers_[peer] + (step.sends() == (step.player == kNew) ? '!' : '?') + label;
}

}  // namespace racetrack
