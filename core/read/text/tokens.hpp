#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "read/text/report.hpp"
#include "read/text/symbols.hpp"

namespace racetrack::reader {

// A token's kind is one byte, so that the grammars read a string of kinds. Each of `!?;.,:=+&(){}[]<>` is
// its own kind, in any of its spellings.
inline constexpr char kWord = 'n';
inline constexpr char kFinishedWord = 'e';  // 0, end, End, END
inline constexpr char kJoiningWord = 'w';   // where, with, and
inline constexpr char kRecWord = 'r';       // rec, μ
inline constexpr char kMuWord = 'm';        // μX
inline constexpr char kParallel = '|';
inline constexpr char kTurnstile = 'T';
inline constexpr char kCircledPlus = '@';
inline constexpr char kMiddleDot = '*';
inline constexpr char kEmptySet = 'O';
inline constexpr char kArrow = 'A';
inline constexpr char kStrayPrime = '\'';
inline constexpr char kOther = 'X';
inline constexpr char kFirstParenthesis = 'L';  // A `(` that starts a line of native text: never a payload.
inline constexpr char kSeparator = 'S';         // Punctuation or a word that stands between two statements.
inline constexpr char kRemoved = 'P';           // Reported, and about to be taken out.
// In native text: `|` between processes, and the phrases of a family, each of which is one token.
inline constexpr char kInterleave = '/';
inline constexpr char kLet = 'C';  // Or a declaration, which is a statement of its own too.
inline constexpr char kIf = 'I';
inline constexpr char kElse = 'E';
inline constexpr char kSum = 'M';
inline constexpr char kAny = 'Y';
inline constexpr char kFor = 'F';
inline constexpr char kForParticipants = 'N';
inline constexpr char kForMessages = 'Q';
inline constexpr char kEndOfText = '$';

template <class Kind, class... Kinds>
constexpr bool isOneOf(Kind kind, Kinds... kinds) {
  return ((kind == kinds) || ...);
}
constexpr bool isName(char kind) { return kind >= 'a' && kind <= 'z'; }
constexpr bool isDirection(char kind) { return kind == '!' || kind == '?'; }
constexpr bool isParenthesis(char kind) { return kind == '(' || kind == kFirstParenthesis; }
constexpr bool isOpening(char kind) { return isParenthesis(kind) || kind == '{' || kind == '['; }
constexpr bool isClosing(char kind) { return kind == ')' || kind == '}' || kind == ']'; }

// How many brackets are open after a token. No `=` stands in brackets, so one left open does not spread.
constexpr std::uint32_t depthAfter(char kind, std::uint32_t depth) {
  if (isOpening(kind)) return depth + 1;
  if (kind == '=') return 0;
  return isClosing(kind) && depth > 0 ? depth - 1 : depth;
}

// The kinds above. A format with keywords of its own gives them other small letters, so that they stay names.
char kindOfWord(std::string_view name);

struct Token {
  Span span;
  Symbol symbol = kNone;
};

struct Tokens {
  std::string_view source;
  std::string kinds;
  std::vector<Token> items;
  std::vector<Span> comments;
  Symbols symbols;

  // Before the first token and after the last there is `kEndOfText`.
  [[nodiscard]] std::uint32_t size() const { return size32(items); }
  [[nodiscard]] char kind(std::uint32_t at) const { return at < size() ? kinds[at] : kEndOfText; }
  [[nodiscard]] Span span(std::uint32_t at) const;
  [[nodiscard]] Span span(std::uint32_t first, std::uint32_t last) const {
    return {span(first).begin, span(last).end};
  }
  [[nodiscard]] Symbol symbol(std::uint32_t at) const { return items[at].symbol; }
  [[nodiscard]] const std::string& name(std::uint32_t at) const { return symbols[symbol(at)]; }
  [[nodiscard]] std::string_view text(Span span) const {
    return source.substr(span.begin, span.end - span.begin);
  }
  [[nodiscard]] std::string_view text(std::uint32_t at) const { return text(span(at)); }
  // The first token of a kind from `at` on, or `size()`. It is far quicker than asking each.
  [[nodiscard]] std::uint32_t next(char wanted, std::uint32_t at) const {
    return static_cast<std::uint32_t>(std::min(kinds.find(wanted, at), kinds.size()));
  }
  // The first token that begins at or after an offset.
  [[nodiscard]] std::uint32_t from(std::uint32_t offset) const;

  [[nodiscard]] bool startsLine(std::uint32_t at) const;
  [[nodiscard]] bool touchesPrevious(std::uint32_t at) const {
    return at > 0 && at < size() && items[at - 1].span.end == items[at].span.begin;
  }
  // `??` has the kind of `?`.
  [[nodiscard]] bool isOptionalInput(std::uint32_t at) const {
    return kind(at) == '?' && text(at).size() == 2;
  }
  void removeAll(char unwanted);
};

}  // namespace racetrack::reader
