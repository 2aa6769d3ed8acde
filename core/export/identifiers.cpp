#include "export/identifiers.hpp"

#include <unordered_map>

#include "base/unicode.hpp"

namespace racetrack {
namespace {

// Spin copies names into buffers of fixed size.
constexpr std::size_t kLongestIdentifier = 40;

// The letters from U+00C0 to U+00FF without their accents.
constexpr char32_t kFirstAccented = 0xC0;
constexpr std::string_view kUnaccented = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnoooooxouuuuyty";

}  // namespace

bool isAsciiAlphanumeric(char32_t character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9');
}

std::string hexadecimal(char32_t character) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string digits;
  for (; character != 0 || digits.size() < 4; character /= 16)
    digits.insert(digits.begin(), kDigits[character % 16]);
  return digits;
}

std::string toIdentifier(std::string_view name, std::string_view separator) {
  std::string out;
  while (!name.empty() && out.size() < kLongestIdentifier) {
    const char32_t character = takeCharacter(name);
    if (isAsciiAlphanumeric(character)) {
      out += static_cast<char>(character);
    } else if (character == '\'') {
      out.append(separator) += "prime";
    } else if (character >= kFirstAccented + kUnaccented.size()) {
      out += 'u' + hexadecimal(character);
    } else if (character >= kFirstAccented) {
      out += kUnaccented[character - kFirstAccented];
    } else if (character != ')') {
      out += separator;
    }
  }
  return out.empty() ? "x" : out;
}

std::vector<std::string> distinct(std::vector<std::string> spellings, const std::vector<std::string>& names,
                                  Budget& budget) {
  std::unordered_map<std::string, std::uint32_t> lastSuffix;
  std::vector<std::size_t> changed;
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    budget.tick();
    if (spellings[i] != names[i] || !lastSuffix.emplace(spellings[i], 1).second) changed.push_back(i);
  }
  for (const std::size_t i : changed) {
    const std::string stem = spellings[i];
    while (!lastSuffix.emplace(spellings[i], 1).second) {
      budget.tick();
      spellings[i] = stem + std::to_string(++lastSuffix[stem]);
    }
  }
  return spellings;
}

}  // namespace racetrack
