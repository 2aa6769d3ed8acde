#pragma once

#include "read/parse/reader.hpp"

namespace racetrack::reader {

Parsed parseKmcTypes(Tokens& tokens, Report& report, Budget& budget);
Parsed parseKmcAutomata(Tokens& tokens, Report& report, Budget& budget);

// KMC's local types name a state by the labels that lead to it, without their peers.
void warnOfMergedStates(const Document& document, Report& report);

}  // namespace racetrack::reader
