#pragma once

#include <map>
#include <vector>

#include "kernel/properties/state_graph.hpp"

namespace racetrack {

// For each node of a participant's minimal process, the written nodes that it stands for.
using WrittenNodes = std::map<ProcessId, std::vector<ProcessId>>;
WrittenNodes writtenNodesOf(const Session& written, const Lts& lts, const Located& located);

// The branches of the processes, as they were written, that no run takes.
class UnusedBranches {
 public:
  UnusedBranches(const Session& written, const Lts& lts);

  void accept(const StateGraph& graph);

  [[nodiscard]] bool settled() const { return open_.empty(); }
  [[nodiscard]] bool isOpenFor(Participant participant) const { return open_.count(participant) > 0; }
  // By `Graph::numberOf`: whether the branch is part of a participant's process, and whether a run takes it.
  [[nodiscard]] const std::vector<bool>& inNetwork() const { return inNetwork_; }
  [[nodiscard]] const std::vector<bool>& taken() const { return taken_; }

 private:
  void follow(const StateGraph& graph, const Located& located, std::vector<bool>& seen) const;

  const Session* written_;
  std::vector<WrittenNodes> nodes_;  // By participant.
  std::vector<bool> inNetwork_;
  std::vector<bool> taken_;
  // The branches that nobody is known to take, and that this participant may. No list is empty.
  std::map<Participant, std::vector<std::uint32_t>> open_;
};

}  // namespace racetrack
