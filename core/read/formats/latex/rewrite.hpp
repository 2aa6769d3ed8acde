#pragma once

#include "read/text/tokens.hpp"

namespace racetrack::reader {

bool isLatex(const Tokens& tokens);

// If native text turns out to be LaTeX source, this abandons the reading with one error. It has a fix that
// rewrites the whole text, or else names the command that is in the way.
void refuseLatex(const Tokens& tokens, Report& report, Budget& budget);

// The text of that fix.
std::string rewriteLatex(std::string_view source, Report& report, Budget& budget);

}  // namespace racetrack::reader
