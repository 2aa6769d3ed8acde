#include "read/elaborate/value.hpp"

namespace racetrack::reader {

std::string spell(const Integers& set) {
  std::string text = "{";
  for (std::size_t first = 0, last = 0; first < set.size(); first = ++last) {
    while (last + 1 < set.size() && set[last + 1] - 1 == set[last]) ++last;
    text += (first > 0 ? ", " : "") + std::to_string(set[first]);
    if (last > first) text += (last == first + 1 ? ", " : "..") + std::to_string(set[last]);
  }
  return text + '}';
}

std::string spell(const Value& value, const Symbols& symbols) {
  switch (value.kind) {
    case Value::Kind::Integer: return std::to_string(value.number);
    case Value::Kind::Name: return symbols[value.label];
    case Value::Kind::Set: return spell(*value.set);
    case Value::Kind::Kept: return symbols[value.stem];
    default: return value.number != 0 ? "true" : "false";
  }
}

}  // namespace racetrack::reader
