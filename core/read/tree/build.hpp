#pragma once

#include <optional>

#include "read/read.hpp"
#include "read/text/report.hpp"
#include "read/tree/graphs.hpp"
#include "read/tree/select.hpp"

namespace racetrack::reader {

struct Built {
  Document document;
  Subject subject;
  Numbering numbering;
};

// Checks a tree whose names are bound. Gives its document unless an error has been reported.
std::optional<Built> buildDocument(Tree& tree, Report& report, Budget& budget);

}  // namespace racetrack::reader
