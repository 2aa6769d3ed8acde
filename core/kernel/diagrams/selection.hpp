#pragma once

#include <functional>

#include "semantics/diagrams/state_sets.hpp"
#include "terms/formula.hpp"

namespace racetrack {

// Picks the states with some property out of one set. The rules are those of `Lts` and `TruthOf`, which are
// asked about one level at a time.
class Selection {
 public:
  using Test = std::function<bool(const State&)>;

  // What has no level is as in `start`.
  Selection(StateSets& sets, Diagram all, const State& start);

  // For a test that looks at that level alone.
  Diagram where(std::uint32_t level, const Test& test);
  // For one that looks at the participant's process, and is true if it is with all its channels empty, or
  // with only one of them as it is.
  Diagram whereReader(Participant reader, const Test& test);

  Diagram busy(Participant participant);
  Diagram enabled(Participant participant);
  Diagram holding(const Formula& formula);

 private:
  // Given an edge at a level, and a number that is carried down: what is left of the edge's rest, or nothing
  // to go on below.
  using Choose = std::function<std::optional<Diagram>(std::uint32_t level, const Diagrams::Edge& edge,
                                                      std::int64_t& carried)>;
  Diagram filter(Diagram set, std::uint32_t level, std::int64_t carried, const Choose& choose, Memo<3>& memo);
  Diagram filter(const Choose& choose);

  Diagram ofAtom(const Formula::Part& atom);
  Diagram ofLengths(const Formula& formula, const Formula::Part& atom);
  Diagram ofPart(const Formula& formula, const Formula::Part& part, const std::vector<Diagram>& earlier);
  Diagram remembered(const Memo<4>::Key& key, const std::function<Diagram()>& find);

  StateSets* sets_;
  const StateLayout* layout_;
  const Lts* lts_;
  Diagram all_;
  State start_;
  Memo<4> atoms_;
};

}  // namespace racetrack
