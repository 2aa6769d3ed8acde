#pragma once

#include <string_view>

namespace racetrack::coq {

// All of core/proofs as one text, which cmake/Proofs.cmake makes. The WebAssembly of the page has its own
// definition, which is empty until JavaScript has loaded the text.
std::string_view library();

}  // namespace racetrack::coq
