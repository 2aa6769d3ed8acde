#pragma once

#include <string>
#include <vector>

#include "explain/places.hpp"
#include "explain/view.hpp"
#include "kernel/typing/obstacle.hpp"

namespace racetrack {

struct Explanation {
  std::string message;
  std::vector<std::string> details;
  std::vector<Mark> marks;
};

Explanation explain(const View& view, Semantics& semantics, Marker marker, const Lock& lock);
Explanation explain(const View& view, const Lts& lts, Marker marker, const Orphan& orphan);
Explanation explain(const View& view, Semantics& semantics, Marker marker, const Obstacle& obstacle,
                    Races races);

}  // namespace racetrack
