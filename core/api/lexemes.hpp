#pragma once

#include <string>
#include <string_view>

#include "api/fields.hpp"

// What an editor colours a text by. It takes any text, and reports no mistakes.
namespace racetrack {
namespace answers {

enum class LexemeKind : std::uint8_t { Word, Keyword, SoftKeyword, Sign, Comment };
constexpr auto namesOf(LexemeKind /*any*/) {
  return enumNames("word", "keyword", "soft-keyword", "sign", "comment");
}

/// A token or a comment. `from` and `to` are UTF-16 offsets.
struct Lexeme {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  /// A soft keyword is a name in some places.
  LexemeKind kind = LexemeKind::Word;
  /// For an arrow or a bracket that has several spellings, the one in ASCII.
  std::optional<std::string> ascii{};
  RACETRACK_FIELDS(from, to, kind, ascii)
};

}  // namespace answers

// The name of the format that a text with this start is read in.
std::string formatByStart(const std::string& start);
// A JSON object whose `lexemes` are in the order of the text. The format must be one that is read.
std::string lexemesAsJson(const std::string& text, const std::string& format);

}  // namespace racetrack
