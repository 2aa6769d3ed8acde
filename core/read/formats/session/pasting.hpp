#pragma once

#include "read/text/tokens.hpp"

// What comes with text that was copied from a paper.
namespace racetrack::reader {

// Each abandons the reading with one error for the whole text, if it applies.
void refuseOtherLanguages(const Tokens& tokens, Report& report);
void refuseLostSymbols(const Tokens& tokens, Report& report);

// Each reports tokens and takes them out, so that the rest is read as it will be once they are gone.
void removeProse(Tokens& tokens, Report& report, Budget& budget);
void removeStrayPrimes(Tokens& tokens, Report& report);

}  // namespace racetrack::reader
