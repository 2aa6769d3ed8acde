#pragma once

#include "read/read.hpp"

// What the ways to read share.
namespace racetrack::reader {

// Fills in the reading's module.
Parsed parseSource(Reading& reading, const std::string& protocol, Report& report, Budget& budget);

// Refuses whatever outside the reading's `fixed` parts would change what they ask.
void protectExercise(const Reading& reading, const Parsed& parsed, const std::vector<Span>& comments,
                     Report& report);

// If the text has nothing but processes, gives its first to a participant. Whether it did.
bool placeProcessAlone(Parsed& parsed);

}  // namespace racetrack::reader
