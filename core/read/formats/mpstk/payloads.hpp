#pragma once

#include <string>
#include <vector>

#include "read/parse/assembler.hpp"

namespace racetrack::reader {

// Makes labels such as `m(Int,List_Int)` of mpstk's `m(x: int, List[Int])`.
class SortedLabels {
 public:
  explicit SortedLabels(Assembler& assembler) : assembler_(assembler), tokens_(assembler.tokens) {}

  // The label that was noted last. A payload that is no list of sorts is reported.
  Symbol label();

 private:
  // Each takes the tokens from `first` up to `end`.
  [[nodiscard]] bool holdsSession(std::uint32_t first, std::uint32_t end) const;
  std::string sortName(std::uint32_t first, std::uint32_t end);

  Assembler& assembler_;
  Tokens& tokens_;
  Symbols written_;  // The compound sorts so far.
  std::vector<Symbol> nameOfWritten_;
};

}  // namespace racetrack::reader
