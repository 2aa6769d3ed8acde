#pragma once

#include <string>
#include <vector>

#include "explain/places.hpp"
#include "explain/view.hpp"
#include "search/obstacle.hpp"

namespace racetrack {

struct Explanation {
  std::string message;
  std::vector<std::string> details;
  std::vector<Mark> marks;
};

const char* nameOf(Reason reason);

Explanation explain(const View& view, Semantics& semantics, Marker marker, const Lock& lock);
Explanation explain(const View& view, Semantics& semantics, Marker marker, const Obstacle& obstacle,
                    Races races);

}  // namespace racetrack
