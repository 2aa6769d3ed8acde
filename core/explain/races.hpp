#pragma once

#include <string>

#include "explain/view.hpp"
#include "kernel/properties/race.hpp"

namespace racetrack {

// "a dangerous race of `r`".
std::string titleOfRace(const View& view, const Race& race);
// What the race is, for somebody who has not read the paper.
std::string aboutRace(const View& view, const Lts& lts, const Race& race);
std::string aboutSide(const View& view, const Race& race, const RaceSide& side);

}  // namespace racetrack
