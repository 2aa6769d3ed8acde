#pragma once

#include <string>
#include <string_view>

namespace racetrack {

inline constexpr char32_t kReplacement = 0xFFFD;

// UTF-8 stays as it is, UTF-16 with a byte-order mark is converted, and what is neither becomes U+FFFD.
std::string decode(std::string_view bytes);

// Removes the first character of a text that is not empty. A byte that is not UTF-8 gives `kReplacement`.
char32_t takeCharacter(std::string_view& text);
void appendCharacter(std::string& text, char32_t character);

constexpr bool endsLine(char32_t character) {
  return character == '\n' || character == '\r' || character == 0x85 || character == 0x2028 ||
         character == 0x2029;
}

// It would command a terminal, or turn its writing round. Line feeds and tabs do not count.
constexpr bool isControl(char32_t character) {
  return (character < ' ' && character != '\n' && character != '\t') ||
         (character >= 0x7F && character <= 0x9F) || (character >= 0x202A && character <= 0x202E) ||
         (character >= 0x2066 && character <= 0x2069);
}

bool hasControls(std::string_view text);
// Spells each control character out, as in `<U+001B>`, and puts U+FFFD for bytes that are not UTF-8. CR LF
// stays.
std::string harmless(std::string_view text);

// CR LF counts once.
std::size_t lineEndsIn(std::string_view text);

}  // namespace racetrack
