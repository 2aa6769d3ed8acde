#pragma once

#include <vector>

#include "semantics/lts.hpp"

namespace racetrack {

// How much happens in a session, as far as a short search sees. It ranks repairs, and decides nothing.
struct Activity {
  std::uint32_t taken = 0;  // Branches of the minimal processes, counted for each participant.
  std::uint32_t unused = 0;
  std::vector<Participant> silent;  // Those who never move, sorted.
};
Activity activityOf(const Lts& lts);

// Whether a short search finds that it would get along if each message had to be read as it is sent.
bool keepsInStep(const Lts& lts);

}  // namespace racetrack
