#pragma once

#include <memory>
#include <string>
#include <vector>

#include "read/text/symbols.hpp"

namespace racetrack::reader {

using Integers = std::vector<std::int32_t>;  // Those of a set ascend.

struct Value {
  enum class Kind : std::uint8_t {
    Integer,
    Name,
    Set,
    Kept,  // A set that the state keeps. Its `stem` is its spelling, which names it to `KeptSets`.
    Truth,
    // In an assertion, these depend on the state. The number says which of the observer's they are.
    Formula,
    Measure
  };

  Kind kind = Kind::Integer;
  std::int32_t number = 0;  // Of a truth too.
  // A name as a label, `w(1,2)`, and as a participant, `w1_2`. The second needs indices that are integers.
  Symbol label = kNone;
  Symbol participant = kNone;
  Symbol stem = kNone;  // The `w` of `w(1,2)`.
  // Where a `*` may be missing, if it has one index and its stem is a number too, as in `2(n + 1)`.
  std::uint32_t timesAt = kNone;
  std::shared_ptr<const Integers> set{};
};

inline Value truth(bool holds) { return {.kind = Value::Kind::Truth, .number = holds ? 1 : 0}; }

// As it could be written: `3`, `w(1)`, `{1..3, 7}`.
std::string spell(const Value& value, const Symbols& symbols);
std::string spell(const Integers& set);

}  // namespace racetrack::reader
