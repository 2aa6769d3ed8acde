#pragma once

#include "read/parse/reader.hpp"

namespace racetrack::reader {

Parsed parseKmcTypes(Tokens& tokens, Report& report, Budget& budget);
Parsed parseKmcAutomata(Tokens& tokens, Report& report, Budget& budget);

// KMC's local types name a state by the labels and payloads that lead to it, run together in capitals and
// without their peers. Two states of one name are one there.
void warnOfMergedStates(const Document& document, Report& report, Budget& budget);

}  // namespace racetrack::reader
