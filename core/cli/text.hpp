#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace racetrack::cli {

std::string join(const std::vector<std::string>& parts, std::string_view separator);

// The columns that the text takes on a terminal.
std::size_t displayWidth(std::string_view text);

// One word that a POSIX shell reads as the text, even with history expansion on.
std::string shellWord(std::string_view text);

}  // namespace racetrack::cli
