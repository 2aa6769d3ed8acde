#pragma once

#include <cstdint>
#include <vector>

#include "base/intern_table.hpp"

namespace racetrack {

// A set of tuples of one length. Equal sets of one store have equal ids, and `Diagram{}` is empty.
enum class Diagram : std::uint32_t {};

// Decision diagrams: a set is its first values, each with the set of what may follow it. Recursion here is as
// deep as a tuple is long.
class Diagrams {
 public:
  struct Edge {
    std::uint32_t value;
    Diagram rest;
  };
  // Holds the tuple of length 0.
  static constexpr Diagram kUnit{1};

  explicit Diagrams(Budget& budget);

  // The edges may come in any order, repeat a value, or lead to the empty set.
  Diagram make(std::vector<Edge> edges);
  // Sorted by value. None leads to the empty set.
  [[nodiscard]] std::vector<Edge> edges(Diagram set) const;

  Diagram unite(Diagram a, Diagram b);
  Diagram intersect(Diagram a, Diagram b);
  Diagram subtract(Diagram a, Diagram b);

 private:
  Budget* budget_;
  InternTable<3> cells_;  // An edge, and the diagram of the edges after it.
  Memo<2> unions_;
  Memo<2> intersections_;
  Memo<2> differences_;
};

// What follows a value, in sorted edges.
Diagram restOf(const std::vector<Diagrams::Edge>& edges, std::uint32_t value);

}  // namespace racetrack
