#pragma once

#include "base/digraph.hpp"
#include "read/formats/scribble/protocol.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader::scribble {

// An instruction with its roles and arguments filled in. `Step::Return` is the end of the whole protocol.
struct Point {
  Step step = Step::Leave;
  Span span{};
  Symbol actor = kNone;
  Symbol receiver = kNone;
  Symbol label = kNone;
  Symbol name = kNone;  // Of the loop or the recursive protocol that starts here.
};

// A protocol with each `do` expanded. It starts at point 0.
struct Flow {
  std::vector<Point> points;
  Digraph edges;
  std::vector<bool> used;  // By protocol.
};

// Counts the work of expanding and merging, which a short text can make exponential.
class Growth {
 public:
  static constexpr std::uint32_t kMost = 1'000'000;

  Growth(Report& report, Budget& budget) : report_(report), budget_(budget) {}
  void add(std::size_t steps, Span cause);

 private:
  Report& report_;
  Budget& budget_;
  std::uint64_t steps_ = 0;
};

// These abandon the reading at an error.
Flow expand(const std::vector<Protocol>& protocols, std::uint32_t chosen, Symbols& symbols, Report& report,
            Budget& budget);
// Adds the global type, with one branch for each distinct first message of a choice, or the process of a
// local protocol. Gives its term, and the first definition that it adds names that.
std::uint32_t merge(const Flow& flow, const Protocol& chosen, Tree& tree, Report& report, Budget& budget);
// Scribble tells messages apart by their operators, so a reader must never have to go by the payload.
void refuseChoicesByPayload(const Flow& flow, const Symbols& symbols, Report& report, Budget& budget);

// A list of numbers as a key for `Symbols`.
inline std::string_view bytesOf(const std::vector<std::uint32_t>& numbers) {
  return {static_cast<const char*>(static_cast<const void*>(numbers.data())),
          numbers.size() * sizeof(std::uint32_t)};
}

}  // namespace racetrack::reader::scribble
