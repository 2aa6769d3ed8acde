#pragma once

#include <string>
#include <vector>

#include "print/tokens.hpp"
#include "read/edit/outline.hpp"

namespace racetrack::reader {

// Written tokens that stay on one line, such as `p!q.l;` or `p[`, in their plain spelling.
struct Piece {
  racetrack::Token token;  // What the layout goes by.
  std::string text;
  Span span;
  std::string comment{};  // What stands after it and ends its line.
};

// Cuts the statements of an outline into pieces. Nothing is added, dropped or moved, except that with
// `arrows` a send and its read become one.
class Cutter {
 public:
  Cutter(const Outline& outline, bool arrows, Budget& budget);

  std::vector<Piece> cut(Span statement);

 private:
  struct Bracket {
    bool doubled = false;  // `p[[`
    racetrack::Token::Arrow arrow = racetrack::Token::Arrow::None;
  };

  struct Scope {
    std::size_t brackets;  // How many are open around it.
    bool awaitsElse;
  };

  void closeScopes(std::vector<Piece>& pieces, bool atElse);
  void addPhrase(std::vector<Piece>& pieces);
  Piece next();
  Piece communication(std::uint32_t term);
  Piece openBraces(std::uint32_t choice);
  Piece open(racetrack::Token::Kind kind, std::uint32_t last, Bracket bracket);
  Piece close(racetrack::Token::Kind kind);
  Piece take(racetrack::Token::Kind kind, std::uint32_t last);
  void takeSequelSign(Piece& piece);
  [[nodiscard]] std::string_view spelling(std::uint32_t at) const;
  [[nodiscard]] bool becomesArrow(const Term& send) const;
  [[nodiscard]] std::uint32_t lastToken(const Term& term) const { return tokens_.from(term.span.end) - 1; }

  const Tokens& tokens_;
  const Tree& tree_;
  bool arrows_;
  Budget& budget_;
  std::vector<std::uint32_t> termAt_;  // By token: the prefix, message or choice in braces that starts there.
  std::vector<Bracket> open_;
  std::vector<Scope> scopes_;
  std::uint32_t at_ = 0;
};

}  // namespace racetrack::reader
