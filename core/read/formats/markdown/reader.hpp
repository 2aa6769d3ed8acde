#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// Any other format, in the fenced blocks of a Markdown text.
extern const Reader kMarkdownReader;

}  // namespace racetrack
