#pragma once

#include <map>
#include <optional>
#include <set>

#include "kernel/freedom/lock.hpp"
#include "kernel/freedom/lock_freedom.hpp"
#include "kernel/properties/state_graph.hpp"

namespace racetrack {

// What is wanted of a session. The rest stays unknown, and costs nothing.
struct Questions {
  bool locks = true;
  bool orphans = true;
  bool others = true;  // Deadlock, termination, bounds, unused branches and races.
  bool assertions = false;
};

// Who can be locked, and whether there is a deadlock or an orphan.
class Stalls {
 public:
  Stalls(const Lts& lts, Questions asked);

  // Over sets, each question may take so many ticks.
  void accept(const StateGraph& graph, std::uint64_t ticks);
  void accept(StateDiagram& diagram, const RunFinder& finder);
  void accept(const LockFreedom& freedom);
  void accept(const Accepted<Lock>& lock);
  void accept(const Accepted<Orphan>& orphan);

  // Whether a run that never makes such a move would be news.
  [[nodiscard]] bool isOpen(const Goal& due) const;

  [[nodiscard]] bool mayBeLocked(Participant participant) const {
    return open_.count(participant) > 0 || locks_.count(participant) > 0;
  }
  [[nodiscard]] bool locksSettled() const { return open_.empty(); }
  [[nodiscard]] bool lockFree() const { return locksSettled() && locks_.empty(); }
  [[nodiscard]] bool orphansSettled() const { return orphanFree_ || orphan_; }
  [[nodiscard]] bool deadlockSettled() const { return deadlockFree_ || lockFree() || deadlock_; }
  [[nodiscard]] bool settled() const {
    return (!asked_.locks || locksSettled()) && (!asked_.orphans || orphansSettled()) &&
           (!asked_.others || deadlockSettled());
  }
  // What last showed that somebody is never locked.
  [[nodiscard]] Way way() const { return way_; }

  [[nodiscard]] const std::map<Participant, Lock>& locks() const { return locks_; }
  [[nodiscard]] const std::optional<Trace>& deadlock() const { return deadlock_; }
  [[nodiscard]] const std::optional<Orphan>& orphan() const { return orphan_; }

 private:
  [[nodiscard]] std::vector<Goal> goals(Scope scope = {}) const;
  void noteStall(const Goal& due, Trace trace);
  void lookForDeadlock(const StateGraph& graph);
  void lookBackwards(const StateGraph& graph);
  void play(const StateGraph& graph, std::uint64_t ticks);
  void note(Lock lock);

  const Lts* lts_;
  Questions asked_;
  std::set<Participant> open_;  // Not known to be locked in some run, nor in none.
  std::map<Participant, Lock> locks_;
  std::optional<Trace> deadlock_;
  std::optional<Orphan> orphan_;
  bool deadlockFree_ = false;
  bool orphanFree_ = false;
  Way way_ = Way::PlainSearch;
};

}  // namespace racetrack
