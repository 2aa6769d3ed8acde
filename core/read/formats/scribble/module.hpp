#pragma once

#include "read/parse/reader.hpp"

namespace racetrack::reader::scribble {

// Makes a global type of the protocol that is wanted, or else of the default one. Local protocols make a
// network.
Parsed parseModule(Tokens& tokens, std::string_view wanted, Module& module, Report& report, Budget& budget);

}  // namespace racetrack::reader::scribble
