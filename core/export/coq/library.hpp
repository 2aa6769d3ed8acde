#pragma once

#include <string_view>

namespace racetrack::coq {

// All of core/proofs as one text, which cmake/Proofs.cmake makes.
std::string_view library();

}  // namespace racetrack::coq
