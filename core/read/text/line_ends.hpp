#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.hpp"

namespace racetrack::reader {

// The length of the line end at the start of a text, if there is one.
std::size_t lineEndAt(std::string_view text);

// New lines end as the first line of the source does.
std::string applyWithLineEnds(std::string_view source, std::vector<Edit> edits);

}  // namespace racetrack::reader
