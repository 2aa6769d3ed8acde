#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <tao/pegtl/contrib/unescape.hpp>
#include <tao/pegtl/internal/peek_utf8.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <utility>
#include <vector>

namespace racetrack {
namespace {

#include "base/unicode_tables.inc"

// Hangul syllables are composed by arithmetic.
constexpr char32_t kFirstSyllable = 0xAC00;
constexpr char32_t kFirstLead = 0x1100;
constexpr char32_t kFirstVowel = 0x1161;
constexpr char32_t kNoTail = 0x11A7;
constexpr char32_t kLeads = 19;
constexpr char32_t kVowels = 21;
constexpr char32_t kTails = 28;

template <class Table>
std::size_t countUpTo(const Table& table, char32_t character) {
  return static_cast<std::size_t>(std::upper_bound(table.begin(), table.end(), character) - table.begin());
}

// Orders the accents on one letter as their combining classes do. It is 0 for what is not reordered.
std::uint8_t rank(char32_t character) {
  const std::size_t runs = countUpTo(kRankStarts, character);
  return runs == 0 ? 0 : kRanks[runs - 1];
}

struct Part {
  char32_t character;
  std::uint8_t rank;
};

// NOLINTNEXTLINE(misc-no-recursion): a character has at most four parts.
void decompose(char32_t character, std::vector<Part>& parts) {
  const std::size_t rows = countUpTo(kComposites, character);
  if (rows == 0 || kComposites[rows - 1] != character) {
    parts.push_back({character, rank(character)});
    return;
  }
  decompose(kFirstParts[rows - 1], parts);
  if (kSecondParts[rows - 1] != 0) decompose(kSecondParts[rows - 1], parts);
}

// Gives 0 if the two make no single character.
char32_t compose(char32_t first, char32_t second) {
  if (first - kFirstLead < kLeads && second - kFirstVowel < kVowels) {
    return kFirstSyllable + ((first - kFirstLead) * kVowels + second - kFirstVowel) * kTails;
  }
  const char32_t syllable = first - kFirstSyllable;
  if (syllable < kLeads * kVowels * kTails && syllable % kTails == 0 && second - kNoTail - 1 < kTails - 1) {
    return first + second - kNoTail;
  }
  const auto partsOf = [](std::uint16_t row) { return std::pair(kFirstParts[row], kSecondParts[row]); };
  const std::pair wanted(first, second);
  const auto found = std::partition_point(kRowsByParts.begin(), kRowsByParts.end(),
                                          [&](std::uint16_t row) { return partsOf(row) < wanted; });
  return found != kRowsByParts.end() && partsOf(*found) == wanted ? kComposites[*found] : 0;
}

}  // namespace

char32_t takeCharacter(std::string_view& text) {
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf, const char*> input(text, "");
  const auto character = tao::pegtl::internal::peek_utf8::peek(input);
  text.remove_prefix(character ? character.size : 1);
  return character ? character.data : kReplacement;
}

void appendCharacter(std::string& text, char32_t character) {
  if (!tao::pegtl::unescape::utf8_append_utf32(text, character)) text += "\uFFFD";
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

bool isAlphanumeric(char32_t character) { return countUpTo(kNameBounds, character) % 2 == 1; }

bool isMark(char32_t character) { return countUpTo(kMarkBounds, character) % 2 == 1; }

std::u32string composed(std::u32string_view text) {
  std::vector<Part> parts;
  for (const char32_t character : text) decompose(character, parts);
  for (auto run = parts.begin(); run != parts.end();) {
    const auto end = std::find_if(run, parts.end(), [](Part part) { return part.rank == 0; });
    std::stable_sort(run, end, [](Part a, Part b) { return a.rank < b.rank; });
    run = end == parts.end() ? end : end + 1;
  }

  std::u32string result;
  std::size_t base = std::u32string::npos;
  std::uint8_t lastRank = 0;
  for (const Part part : parts) {
    if (base != std::u32string::npos && (base + 1 == result.size() || lastRank < part.rank)) {
      if (const char32_t whole = compose(result[base], part.character); whole != 0) {
        result[base] = whole;
        continue;
      }
    }
    if (part.rank == 0) base = result.size();
    result += part.character;
    lastRank = part.rank;
  }
  return result;
}

}  // namespace racetrack
