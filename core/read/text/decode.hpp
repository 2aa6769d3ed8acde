#pragma once

#include <string>
#include <string_view>

#include "read/text/report.hpp"

namespace racetrack::reader {

// UTF-8 stays as it is, UTF-16 with a byte-order mark is converted, and what is neither becomes U+FFFD.
std::string decode(std::string_view bytes);

// Abandons the reading at the first U+FFFD or zero byte.
void requireText(std::string_view source, Report& report);

}  // namespace racetrack::reader
