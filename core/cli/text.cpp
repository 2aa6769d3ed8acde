#include "cli/text.hpp"

#include <algorithm>
#include <array>

#include "base/unicode.hpp"
#include "base/unicode_data.hpp"

namespace racetrack::cli {
namespace {

bool within(char32_t code, char32_t first, char32_t last) { return first <= code && code <= last; }

}  // namespace

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    if (&part != parts.data()) joined += separator;
    joined += part;
  }
  return joined;
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += columnsOf(takeCharacter(text));
  return width;
}

std::string shellWord(std::string_view text) {
  const auto isPlain = [](char c) {
    return within(c | 0x20, 'a', 'z') || within(c, '0', '9') || c == '_' || c == '.' || c == '/' || c == '-';
  };
  if (text.empty()) return "''";
  if (std::all_of(text.begin(), text.end(), isPlain)) return std::string(text);
  std::string word;
  bool quoting = false;
  for (const char c : text) {
    if (quoting == (c == '\'')) {
      word += '\'';
      quoting = !quoting;
    }
    if (c == '\'') word += '\\';
    word += c;
  }
  return quoting ? word + '\'' : word;
}

}  // namespace racetrack::cli
