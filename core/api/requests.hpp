#pragma once

#include <string_view>

#include "api/racetrack.hpp"

namespace racetrack {

// Throws `BadRequest`.
Request requestFromJson(std::string_view json);

}  // namespace racetrack
