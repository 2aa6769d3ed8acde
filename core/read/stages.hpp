#pragma once

#include "read/read.hpp"

// What the ways to read share.
namespace racetrack::reader {

// Fills in the reading's module.
Parsed parseSource(Reading& reading, const std::string& protocol, Report& report, Budget& budget);

// Refuses whatever outside the reading's `fixed` parts would change what they ask.
void protectExercise(const Reading& reading, const Parsed& parsed, const std::vector<Span>& comments,
                     Report& report);

// Without `|-` the type is the one that nothing mentions, so an answer could put its own in that place.
bool exerciseHasType(const Reading& reading, const Tree& tree);
void refuseOtherType(const Reading& reading, Report& report);

// Whether the text has nothing but processes, or one role's automaton. The first process is then given to a
// participant, and the report no longer misses the other roles.
bool placeProcessAlone(const Reading& reading, Parsed& parsed, Report& report, Budget& budget);

}  // namespace racetrack::reader
