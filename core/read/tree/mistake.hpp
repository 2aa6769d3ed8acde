#pragma once

#include <cstdint>

#include "read/text/tokens.hpp"

namespace racetrack::reader {

// What a grammar needed at a token and did not find.
enum class Wanted : std::uint8_t {
  Statement,
  Term,
  Process,
  Network,
  Queue,
  Label,
  Branch,
  Payload,
  Message,
  Parenthesis,
  Brace,
  Bracket,
  NoSequel,
  KmcEntry,
  KmcType,
  KmcSequel,
  KmcRec,
  KmcPayload,
  KmcMachine,
  KmcTransition,
  KmcMarking,
  MpstkEntry,
  MpstkType,
  MpstkRec,
  MpstkComma,
};

// Thrown by a grammar.
struct Mistake {
  std::uint32_t token = 0;
  Wanted wanted = Wanted::Term;
};

void reportMissingSemicolon(const Tokens& tokens, std::uint32_t before, Report& report);

// Puts it into words. The statement that it was found in runs from the token `first` up to `end`.
void reportMistake(const Mistake& mistake, const Tokens& tokens, std::uint32_t first, std::uint32_t end,
                   Report& report);

}  // namespace racetrack::reader
