#pragma once

#include "read/parse/reader.hpp"

namespace racetrack::reader {

// Calls the parser that the format has. `protocol` is the one that is wanted, or empty.
Parsed parseWith(const Reader& format, Tokens& tokens, std::string_view protocol, Module& module,
                 Report& report, Budget& budget);

}  // namespace racetrack::reader
