#pragma once

#include <string>
#include <string_view>

namespace racetrack {

// In the zlib format, RFC 1950.
std::string deflated(std::string bytes);
// Without padding.
std::string base64Url(std::string_view bytes);

}  // namespace racetrack
