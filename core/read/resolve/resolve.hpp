#pragma once

#include <optional>

#include "read/resolve/document.hpp"
#include "read/resolve/select.hpp"

namespace racetrack::reader {

struct Resolved {
  Document document;
  Subject subject;
};

// The last stage: checks the paper's terms, and makes graphs of them. Gives nothing once an error has been
// reported.
std::optional<Resolved> resolve(Tree& tree, Report& report, Budget& budget);

}  // namespace racetrack::reader
