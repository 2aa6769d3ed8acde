#pragma once

#include <cstddef>
#include <string>

// What Unicode's tables say: utf8proc's, or in WebAssembly the host's.
namespace racetrack {

// A letter, digit or accent of any script.
bool isAlphanumeric(char32_t character);
bool isAccent(char32_t character);
// On a terminal.
std::size_t columnsOf(char32_t character);
// Normalization Form C, of valid UTF-8.
std::string composed(const std::string& text);

}  // namespace racetrack
