#pragma once

#include <optional>
#include <vector>

#include "read/formats/session/borrowed.hpp"
#include "read/parse/assembler.hpp"

namespace racetrack::reader {

// Parses the terms of native text, one at a time.
class TermParser : public Assembler {
 public:
  // `beforeQueue` is what `classifyJoins` gave.
  TermParser(Tokens& read, Family& phrases, std::vector<std::uint32_t> beforeQueue, Report& reported,
             Budget& spent)
      : Assembler(read, reported, spent),
        family(phrases),
        beforeQueue_(std::move(beforeQueue)),
        timeout_(wordForTimeout(read)) {}

  enum class Place : std::uint8_t { EquationBody, LeftOfJudgement, RightOfJudgement };
  // Leaves the term that starts at the token `first` on the stack, and gives the token after it. At a mistake
  // it reports it and gives nothing. The statement runs from the token `statement` up to `end`.
  std::optional<std::uint32_t> parseTerm(Place place, std::uint32_t statement, std::uint32_t first,
                                         std::uint32_t end);

  // The sort of the communication that ends just before a token, if that was the last one parsed.
  [[nodiscard]] std::optional<Sort> stepBefore(std::uint32_t token) const;

  Family& family;
  std::vector<Borrowing> borrowings;

  // The actions of the grammar.
  void pushTypePrefix(Match match);
  void pushProcessPrefix(Match match);
  void pushArrow(Match match);
  void openChoice(Match match);
  void openArrows(Match match, bool toOne);
  void pushTypeBranch(Match match);
  void pushProcessBranch(Match match);
  void pushArrowBranch(Match match);
  void closeBraces(Match match);
  void pushLocated(Match match);
  void pushMessage(Match match);
  void pushEmptyQueue(Match match) { push(match, {.shape = Shape::Concatenation}); }
  void openBinder(Match match);
  void closeBinder(Match match);
  void pushVariable(Match match);
  void pushSequel(Match match);
  void openPhrase(Match match);
  void passElse(Match /*match*/) { openPhrases_.back().kind = kElse; }
  void closePhrase(Match match);
  void closeSum(Match match);
  bool pushTimeout(std::uint32_t token);
  [[nodiscard]] bool endsGuard(std::uint32_t token) const;
  [[nodiscard]] bool loopStopsAt(std::uint32_t token) const;

 private:
  // `kNone` if an equation has that name.
  static Symbol wordForTimeout(const Tokens& tokens);
  [[nodiscard]] bool isTimeout(std::uint32_t token) const;
  [[nodiscard]] std::uint32_t signBefore(std::uint32_t part) const;
  void noteTurn(const Term& branch, std::uint32_t first, std::uint32_t last);
  [[nodiscard]] Term directed() const;
  void pushStep(Match match, Term prefix);
  void pushSendAndRead(Match match, Symbol sender, Symbol receiver);

  struct OpenPhrase {
    char kind;
    std::uint32_t nesting;
    std::uint32_t token;
  };
  std::vector<OpenPhrase> openPhrases_;
  std::vector<std::uint32_t> beforeQueue_;
  Symbol timeout_;
  std::uint32_t afterLastStep_ = kNone;  // A token.
  Sort lastStep_ = Sort::Any;
};

}  // namespace racetrack::reader
