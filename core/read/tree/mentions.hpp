#pragma once

#include "base/budget.hpp"
#include "read/text/report.hpp"
#include "read/tree/tree.hpp"

// Which statement mentions which equation.
namespace racetrack::reader {

// Gives each name its definition. Returns the equation of each symbol, or `kNone`.
std::vector<std::uint32_t> bindNames(Tree& tree, Report& report, Budget& budget);

// Marks the statement `from` and the equations that it leads to, stopping at those already marked.
void markMentioned(const Tree& tree, std::uint32_t from, std::vector<bool>& marked, Budget& budget);

// Of some statements in source order, those that no other leads to; of a cycle, the first.
std::vector<std::uint32_t> notMentioned(const Tree& tree, std::vector<std::uint32_t> statements,
                                        Budget& budget);

void warnOfUnusedEquations(const Tree& tree, const std::vector<bool>& used, Report& report);

}  // namespace racetrack::reader
