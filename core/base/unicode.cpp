#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <tao/pegtl/contrib/unescape.hpp>
#include <tao/pegtl/contrib/utf16.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/utf8.hpp>

namespace racetrack {
namespace {

template <class AnyCharacter>
char32_t take(std::string_view& text, std::size_t unit) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf, const char*> input(text, "");
  const auto character = AnyCharacter::peek_t::peek(input);
  text.remove_prefix(character ? character.size : std::min(unit, text.size()));
  return character ? character.data : kReplacement;
}

template <class AnyCharacter>
std::string asUtf8(std::string_view bytes, std::size_t unit) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) appendCharacter(text, take<AnyCharacter>(bytes, unit));
  return text;
}

}  // namespace

std::string decode(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return asUtf8<tao::pegtl::utf16_le::any>(bytes.substr(2), 2);
  if (bytes.starts_with("\xFE\xFF")) return asUtf8<tao::pegtl::utf16_be::any>(bytes.substr(2), 2);
  const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80U; };
  return std::all_of(bytes.begin(), bytes.end(), isAscii) ? std::string(bytes)
                                                          : asUtf8<tao::pegtl::utf8::any>(bytes, 1);
}

char32_t takeCharacter(std::string_view& text) { return take<tao::pegtl::utf8::any>(text, 1); }

void appendCharacter(std::string& text, char32_t character) {
  if (!tao::pegtl::unescape::utf8_append_utf32(text, character)) text += "\uFFFD";
}

bool hasControls(std::string_view text) {
  while (!text.empty()) {
    if (isControl(takeCharacter(text))) return true;
  }
  return false;
}

std::string harmless(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    if (isControl(character) && !(character == '\r' && text.starts_with('\n'))) {
      std::array<char, sizeof "<U+10FFFF>"> spelt{};
      std::snprintf(spelt.data(), spelt.size(), "<U+%04X>", static_cast<unsigned>(character) & 0xFFFFU);
      result += spelt.data();
    } else {
      appendCharacter(result, character);
    }
  }
  return result;
}

std::size_t lineEndsIn(std::string_view text) {
  std::size_t count = 0;
  while (!text.empty()) {
    if (text.starts_with("\r\n")) text.remove_prefix(1);
    if (endsLine(takeCharacter(text))) ++count;
  }
  return count;
}

}  // namespace racetrack
