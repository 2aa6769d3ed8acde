#pragma once

#include "base/budget.hpp"
#include "read/text/report.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// Gives each definition its value. A name that closes an unguarded cycle becomes invalid.
void resolveAliases(Tree& tree, Report& report, Budget& budget);

// Checks that every term is of the sort that its place needs.
void checkSorts(Tree& tree, Report& report, Budget& budget);

// Whether a statement's body is `G || <p,l,q>`.
bool isTypeWithQueue(const Tree& tree, const Statement& statement);

}  // namespace racetrack::reader
