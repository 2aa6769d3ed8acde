#pragma once

#include <vector>

#include "read/read.hpp"

namespace racetrack {

// Where a session goes wrong: a run, and those who are at fault after it.
struct Suspicion {
  Trace trace;
  std::vector<Participant> participants;  // If empty, everybody.
};

// Single edits of the text that might mend that, the nearest to it first. None has been tried.
std::vector<Fix> mendsFor(const Reading& reading, const Suspicion& suspicion, Budget& budget);

}  // namespace racetrack
