#pragma once

#include <vector>

#include "read/elaborate/expansion.hpp"

namespace racetrack::reader {

// A loop and an `else` reach as far right as they can. Where one is left out, this refuses to leave out with
// it a term that seems to stand after it. An error abandons the reading.
class KeywordReach {
 public:
  KeywordReach(const Tree& written, const Family& family, Expansion& expansion);

  void checkEmptyLoop(std::uint32_t loop, std::uint32_t statement);
  void checkUntakenElse(std::uint32_t conditional);

 private:
  std::uint32_t lostPart(const Term& phrase, std::uint32_t body);
  std::uint32_t lostStep(const Term& loop, std::uint32_t statement);
  bool recurs(const Term& step, std::uint32_t statement);
  std::vector<Symbol> membersOf(std::uint32_t network);
  bool usesVariable(std::uint32_t term);
  [[nodiscard]] bool names(const Term& term, Symbol variable) const;
  bool isOutsideBrackets(const Term& phrase, std::uint32_t term);
  [[noreturn]] void refuse(const Term& phrase, std::uint32_t lost, const std::string& cause);

  const Tree& written_;
  const Family& family_;
  Expansion& expansion_;
  std::vector<bool> checked_;    // By term.
  std::vector<bool> finishing_;  // By term, once it is needed.
  // Of the check in hand.
  std::vector<Symbol> variables_;  // Those of the loops that reach over the term.
  std::uint32_t end_ = 0;          // The offset at which the reach ends.
};

}  // namespace racetrack::reader
