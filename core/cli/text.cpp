#include "cli/text.hpp"

#include <algorithm>
#include <array>

namespace racetrack::cli {
namespace {

constexpr char32_t kNotText = 0xFFFFFFFF;

struct Character {
  char32_t code;
  std::size_t bytes;
};

Character firstCharacter(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return {kNotText, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    const auto next = static_cast<unsigned char>(text[i]);
    if ((next & 0xC0U) != 0x80) return {kNotText, 1};
    code = code << 6U | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeast[bytes] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {kNotText, 1};
  return {code, bytes};
}

bool within(char32_t code, char32_t first, char32_t last) { return first <= code && code <= last; }

bool isHarmful(char32_t code) {
  return (code < 0x20 && code != '\n' && code != '\t') || within(code, 0x7F, 0x9F) ||
         within(code, 0x202A, 0x202E) || within(code, 0x2066, 0x2069) || code == kNotText;
}

std::string replaceHarmful(std::string_view text, std::string (*replacement)(char32_t)) {
  std::string result;
  result.reserve(text.size());
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, bytes] = firstCharacter(text.substr(at));
    if (isHarmful(code)) {
      result.append(text.substr(copied, at - copied)).append(replacement(code));
      copied = at + bytes;
    }
    at += bytes;
  }
  return result.append(text.substr(copied));
}

}  // namespace

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    if (&part != parts.data()) joined += separator;
    joined += part;
  }
  return joined;
}

std::string harmless(std::string_view text) {
  return replaceHarmful(text, [](char32_t) { return std::string("\uFFFD"); });
}

std::string harmlessJson(std::string_view json) {
  return replaceHarmful(json, [](char32_t code) {
    std::string escape = "\\u";
    for (const unsigned shift : {12U, 8U, 4U, 0U}) escape += "0123456789abcdef"[(code >> shift) & 0xFU];
    return escape;
  });
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [code, bytes] = firstCharacter(text);
    const bool isAccent = within(code, 0x300, 0x36F);
    const bool isWide = within(code, 0x2E80, 0xA4CF) || within(code, 0xAC00, 0xD7A3);
    width += isAccent ? 0 : isWide ? 2 : 1;
    text.remove_prefix(bytes);
  }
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
