#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "terms/session.hpp"

namespace racetrack {

// A process alone, as written.
struct Version {
  const ProcessGraph* graph;
  ProcessId start;
  Names names;
};

// The new version of a process beside the mirror of the old, which sends what that reads and reads what it
// sends. A label of this session stands for a peer and a label of the versions.
class Mirror {
 public:
  static constexpr Participant kNew{0};
  static constexpr Participant kOld{1};

  // With one channel each way, the order of all messages is kept. With relays, only that of each peer's.
  enum class Wiring : std::uint8_t { Direct, Relayed };

  // No input of a version has several senders, and no choice is mixed or marked.
  Mirror(const Version& older, const Version& newer, Wiring wiring, Budget& budget);

  [[nodiscard]] const Session& session() const { return session_; }
  [[nodiscard]] std::size_t peerCount() const { return peers_.size(); }
  // A step of the new one or of the mirror, as its version writes it: `q!l`.
  [[nodiscard]] std::string spell(const Communication& step) const;
  // The number of a branch in its version's own graph.
  [[nodiscard]] std::uint32_t originOf(Participant side, const Branch<ProcessId>& branch) const {
    return session_.processes.graph.numberOf(branch) - (side == kOld ? branchesOfNew_ : 0);
  }

 private:
  using Letter = std::pair<std::uint32_t, std::string>;  // The number of a peer, and a label.

  ProcessId addVersion(const Version& version, Participant side);
  void addRelay(std::uint32_t peer, Participant from, Participant to);
  [[nodiscard]] Letter letterOf(const Version& version, const Branch<ProcessId>& branch) const;
  [[nodiscard]] Participant relay(std::uint32_t peer, Participant from) const {
    return Participant{2 + 2 * peer + index(from)};
  }

  Wiring wiring_;
  Budget* budget_;
  std::vector<std::string> peers_;  // Both are sorted.
  std::vector<Letter> letters_;
  Session session_;
  std::uint32_t branchesOfNew_ = 0;
};

}  // namespace racetrack
