#pragma once

#include <string_view>
#include <vector>

#include "base/diagnostic.hpp"

namespace racetrack::reader::markdown {

// A block between two lines of backticks or tildes. One that is left open runs to the end.
struct Fence {
  Span whole;
  Span content;
  std::string_view language;  // The first word after its opening.
};

std::vector<Fence> fencesOf(std::string_view source);

// Gives the line at an offset without its indentation and its end, and moves the offset to that end.
std::string_view takeLine(std::string_view source, std::uint32_t& offset);

}  // namespace racetrack::reader::markdown
