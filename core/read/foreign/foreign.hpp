#pragma once

#include "read/read.hpp"
#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

// The formats of KMC and mpstk. Each reader gives a tree of one network, with its names bound.
// The symbols move from the tokens to the tree.
namespace racetrack::reader {

Format detectFormat(std::string_view source, Budget& budget);

Tree parseKmcTypes(Tokens& tokens, Report& report, Budget& budget);
Tree parseKmcAutomata(Tokens& tokens, Report& report, Budget& budget);
Tree parseMpstk(Tokens& tokens, Report& report, Budget& budget);

// KMC's local types name a state by the labels that lead to it, without their peers.
void warnOfMergedStates(const Document& document, Report& report);
void warnOfMpstkSemantics(const Document& document, Report& report);

}  // namespace racetrack::reader
