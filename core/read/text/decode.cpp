#include "read/text/decode.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace racetrack::reader {
namespace {

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
  const auto unitAt = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return kReplacement;
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return bigEndian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  for (std::size_t at = 2; at < bytes.size(); at += 2) {
    char32_t character = unitAt(at);
    if ((character & 0xFC00U) == 0xD800U && (unitAt(at + 2) & 0xFC00U) == 0xDC00U) {
      at += 2;
      character = 0x10000U + ((character & 0x3FFU) << 10U) + (unitAt(at) & 0x3FFU);
    }
    appendCharacter(text, character);
  }
  return text;
}

std::string fromUtf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    std::size_t ascii = 0;
    while (ascii < bytes.size() && static_cast<unsigned char>(bytes[ascii]) < 0x80U) ++ascii;
    text += bytes.substr(0, ascii);
    bytes.remove_prefix(ascii);
    if (!bytes.empty()) appendCharacter(text, takeCharacter(bytes));
  }
  return text;
}

}  // namespace

std::string decode(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return fromUtf16(bytes, false);
  if (bytes.starts_with("\xFE\xFF")) return fromUtf16(bytes, true);
  return fromUtf8(bytes);
}

void requireText(std::string_view source, Report& report) {
  constexpr std::string_view kLost = "\uFFFD";
  const std::size_t first = std::min(source.find('\0'), source.find(kLost));
  if (first == std::string_view::npos) return;
  const auto begin = static_cast<std::uint32_t>(first);
  const auto length = static_cast<std::uint32_t>(source[first] == '\0' ? 1 : kLost.size());
  report.fatal("not-text", {begin, begin + length},
               "this is not text; save the file as UTF-8, or as UTF-16 with a byte-order mark");
}

}  // namespace racetrack::reader
