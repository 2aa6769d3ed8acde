#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "read/text/tokens.hpp"

namespace racetrack::reader {

class Scanner;

struct Keyword {
  std::string_view word;
  char kind;
};

// How one format is cut into tokens. `lexicon.hpp` has the parts to make one from.
struct Lexicon {
  // Takes a token, a comment or white space at an offset, and gives the offset after it.
  std::size_t (*step)(Scanner& scanner, std::size_t offset) = nullptr;
  char (*kindOf)(std::string_view word) = kindOfWord;
  // ASCII signs that end a word and are their own kind. They start no longer token, but for `??` and its
  // like.
  std::string_view plainSigns = "!?;.,=+&){}[]<>";
  bool marksFirstParentheses = false;
  // Words that are keywords in some places, and names in others.
  std::span<const Keyword> softKeywords{};
};

// Stops after `most` tokens. Abandons the reading at a comment left open, at brackets nested too deeply, and
// at a terminal's codes.
Tokens tokenize(std::string_view source, const Lexicon& lexicon, Report& report, Budget& budget,
                std::uint32_t most = kNone);

// For display: the tokens before any such error. A comment that is left open runs to the end.
Tokens tokensToShow(std::string_view source, const Lexicon& lexicon, Budget& budget);
// The first tokens of a text, to recognise its format by. There are none if they hold an error.
Tokens firstTokens(std::string_view source, const Lexicon& lexicon, std::uint32_t most, Budget& budget);

// Collects what a lexicon finds. Each text is a part of the source.
class Scanner {
 public:
  Scanner(std::string_view source, const Lexicon& lexicon, Report& report);

  [[nodiscard]] std::string_view source() const { return tokens_.source; }
  void addSign(char kind, std::string_view text);
  void addWord(std::string_view text);
  void addComment(std::string_view text) { tokens_.comments.push_back(spanOf(text)); }
  [[noreturn]] void refuseUnclosedComment(std::string_view opening);

  void scan(std::uint32_t most, Budget& budget);
  Tokens take() { return std::move(tokens_); }

 private:
  [[nodiscard]] Span spanOf(std::string_view text) const;
  void addSymbol(Symbol symbol, std::string_view text);
  std::size_t addPlain(std::string_view rest);

  const Lexicon& lexicon_;
  Report& report_;
  Tokens tokens_;
  std::array<bool, 256> isPlainSign_{};
  std::string kindOfSymbol_;
  std::uint32_t depth_ = 0;
};

}  // namespace racetrack::reader
