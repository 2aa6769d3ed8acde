#pragma once

#include "base/budget.hpp"
#include "read/resolve/document.hpp"
#include "read/text/report.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// Until wildcards are expanded.
inline constexpr Participant kAnybody{kNone};
inline constexpr Label kAnyLabel{kNone};

// The ids that a session gives to the symbols and terms of a tree.
struct Numbering {
  std::vector<Participant> participants;  // By symbol.
  std::vector<Label> labels;              // By symbol.
  std::vector<std::uint32_t> nodes;       // By term; 0 for what is no process or type, or is only a summand.
  std::vector<std::uint32_t> continuations;  // By process branch: the term that it goes on with, or `kNone`.
  std::vector<Hearing> hearings;             // By process branch.
  std::vector<std::uint32_t> starts;         // The process of each participant of the network, as a term.
};

// Fills in a document's names, graphs, equations and the places of branches. It bears a tree with errors.
Numbering buildGraphs(const Tree& tree, Document& document, Report& report, Budget& budget);

}  // namespace racetrack::reader
