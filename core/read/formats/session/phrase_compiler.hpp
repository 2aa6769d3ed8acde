#pragma once

#include <optional>

#include "read/formats/session/hidden_operators.hpp"
#include "read/parse/assembler.hpp"

namespace racetrack::reader {

// Turns one phrase at a time into code. The tokens must have the kinds of `phrase_grammar.hpp`.
class PhraseCompiler : public Assembler {
 public:
  PhraseCompiler(Tokens& read, Family& family, Report& reported, Budget& spent)
      : Assembler(read, reported, spent), family_(family), hidden_(read, reported, spent) {}

  enum class Form : std::uint8_t { Let, Loop, If, Application, Declaration };
  struct Compiled {
    Symbol symbol;
    std::uint32_t last;  // A token.
  };
  // If the tokens from `first` on are no such phrase, it gives nothing, or abandons the reading if it is
  // `sure`.
  std::optional<Compiled> compile(Form form, std::uint32_t first, bool sure);

  [[nodiscard]] bool inDeclaration() const { return inDeclaration_; }

  // The actions of the grammar.
  void emit(Match match, Operation operation);
  void enter(Match match);
  void leave(Match /*match*/) { --nesting; }
  void endBinder(Match match);
  void endValue(Match /*match*/) { phrase_.value = takeCode(); }
  void endGuard(Match /*match*/) { phrase_.guard = takeCode(); }

 private:
  Code takeCode();
  void refuseRestOfLine(std::uint32_t at);
  void refuseDescendingRange(Match match);
  [[nodiscard]] std::string textOf(std::uint32_t first, std::uint32_t last) const;

  Family& family_;
  HiddenOperators hidden_;
  std::uint32_t loop_ = kNone;  // The first token, if the phrase is a loop.
  bool inDeclaration_ = false;
  Phrase phrase_;
  std::uint32_t taken_ = 0;           // Of the family's code.
  std::vector<std::uint32_t> jumps_;  // Whose targets are still to come.
};

}  // namespace racetrack::reader
