#pragma once

#include <map>
#include <optional>
#include <set>

#include "kernel/obstacles.hpp"
#include "search/effort.hpp"
#include "search/properties/state_graph.hpp"

namespace racetrack {

// Detects who can be locked, deadlock, and orphans.
class Stalls {
 public:
  explicit Stalls(Semantics& semantics);

  void look(const StateGraph& graph, Effort effort);
  void noteLockFree();
  void noteOrphanFree() { orphanFree_ = true; }
  void note(Lock lock);

  [[nodiscard]] bool locksSettled() const { return open_.empty(); }
  [[nodiscard]] bool lockFree() const { return locksSettled() && locks_.empty(); }
  [[nodiscard]] bool orphansSettled() const { return orphanFree_ || orphan_; }
  [[nodiscard]] bool deadlockSettled() const { return deadlockFree_ || lockFree() || deadlock_; }
  [[nodiscard]] bool settled() const { return locksSettled() && orphansSettled() && deadlockSettled(); }

  [[nodiscard]] const std::map<Participant, Accepted<Lock>>& locks() const { return locks_; }
  [[nodiscard]] const std::optional<Trace>& deadlock() const { return deadlock_; }
  [[nodiscard]] const std::optional<Accepted<Orphan>>& orphan() const { return orphan_; }

 private:
  void lookForDeadlock(const StateGraph& graph);
  void lookBackwards(const StateGraph& graph);
  void probe(const StateGraph& graph, Effort effort);
  void play(const StateGraph& graph, Effort effort);
  [[nodiscard]] bool isOpen(const Goal& due) const;
  void found(const StateGraph& graph, std::uint32_t node, const Goal& due);

  Semantics* semantics_;
  std::set<Participant> open_;  // Not known to be locked in some run, nor in none.
  std::map<Participant, Accepted<Lock>> locks_;
  std::optional<Trace> deadlock_;
  std::optional<Accepted<Orphan>> orphan_;
  bool deadlockFree_ = false;
  bool orphanFree_ = false;
};

}  // namespace racetrack
