#pragma once

#include <memory>

#include "kernel/accepted.hpp"
#include "kernel/diagrams/closed_diagram.hpp"
#include "kernel/diagrams/selection.hpp"
#include "semantics/goal.hpp"

namespace racetrack {

// A search's run from the start into a set, which the kernel replays.
using RunFinder = std::function<std::optional<Trace>(Diagram)>;

// A set that holds all the states that runs reach, so it shows that something cannot happen.
// Whatever computes may throw `OutOfTurn`.
class StateDiagram {
 public:
  // Null unless the claim stands.
  static std::unique_ptr<StateDiagram> accept(const Lts& lts, const State& start,
                                              const ClosedDiagram& claimed);

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] Diagram all() const { return all_; }
  StateSets& sets() { return sets_; }

  Diagram holding(const Formula& formula) { return selection_->holding(formula); }
  // The states from which no run without failures leads into `goal`.
  Diagram cutOffFrom(Diagram goal);
  // The same for the states where a formula holds.
  Diagram cutOffFrom(const Formula& formula) { return cutOffFromMost(holding(formula)); }
  // Those where the goal's move is due, and no such run makes it.
  Diagram neverMade(const Goal& due);

  // The run that `finder` gives, if it really ends in the set.
  [[nodiscard]] std::optional<Trace> runInto(Diagram set, const RunFinder& finder) const;

 private:
  StateDiagram(StateLayout layout, const State& start);

  Diagram cutOffFromMost(Diagram goal);
  void goBack(std::vector<Diagrams::Edge>& won, const std::vector<Diagrams::Edge>& all, std::uint32_t level);
  Diagram reaching(Diagram goal, Diagram among, std::uint32_t level);

  Subject subject_;
  StateSets sets_;
  Diagram all_{};
  std::optional<Selection> selection_;
  Memo<2> reaching_;
};

}  // namespace racetrack
