#pragma once

#include "base/budget.hpp"
#include "read/text/report.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// What a document is about.
struct Subject {
  std::vector<std::uint32_t> parts;  // The terms that make up the network and the queue.
  std::uint32_t sessionStatement = kNone;
  Span networkSpan{};
  std::uint32_t type = kNone;
  std::uint32_t typeStatement = kNone;
  Symbol typeName = kNone;
  Span typeSpan{};
};

Subject selectSubject(const Tree& tree, Report& report, Budget& budget);

// By statement: whether the session or its type leads to it.
std::vector<bool> usedStatements(const Tree& tree, const Subject& subject, Budget& budget);

}  // namespace racetrack::reader
