#pragma once

#include <optional>

#include "kernel/accepted.hpp"
#include "kernel/assertions/query.hpp"
#include "kernel/diagrams/state_diagram.hpp"
#include "kernel/properties/state_graph.hpp"

namespace racetrack {

// Whether each assertion holds and every value stays in its range, as far as that is known.
class Assertions {
 public:
  // Whether a state of a query's kind can be reached.
  struct Finding {
    std::optional<Trace> run{};
    bool impossible = false;

    [[nodiscard]] bool settled() const { return run || impossible; }
  };
  struct Judgement {
    std::optional<bool> holds{};
    const Trace* run = nullptr;  // Where it fails; for `possibly`, where it holds.
    bool cutOff = false;         // The run shows what can no longer be reached after it.
  };

  explicit Assertions(const Lts& lts)
      : modelling_(&lts.setup().modelling()), queries_(lts), findings_(queries_.all.size()) {}

  // Over sets, each query may take so many ticks.
  void accept(const StateGraph& graph, std::uint64_t ticks);
  void accept(const Accepted<Sighting>& sighting);
  // The first is for the queries that are needed, and the second for the others.
  void accept(StateDiagram& diagram, const RunFinder& finder);
  void addNotes(StateDiagram& diagram, const RunFinder& finder);

  [[nodiscard]] const Queries& queries() const { return queries_; }
  // No query, `kNone`, finds nothing.
  [[nodiscard]] const Finding& findingOf(std::uint32_t query) const;
  [[nodiscard]] Judgement judge(std::size_t assertion) const;
  [[nodiscard]] bool violated() const;
  [[nodiscard]] bool settled() const;

 private:
  void settle(std::uint32_t query, StateDiagram& diagram, const RunFinder& finder);

  const Modelling* modelling_;
  Queries queries_;
  std::vector<Finding> findings_;
};

// The first node at which the formula holds, or over sets may hold.
std::optional<std::uint32_t> firstHolding(const Lts& lts, const Unfolding& states, const Formula& formula);
// The nodes of a graph over single queues from which its moves lead neither to the formula nor out of what is
// expanded.
std::vector<bool> whereCutOff(const Lts& lts, const Unfolding& states, const Digraph& parents,
                              const Formula& formula);

}  // namespace racetrack
