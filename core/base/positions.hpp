#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.hpp"

namespace racetrack {

struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;  // In characters.
  std::uint32_t utf16 = 0;   // From the start of the text, for editors.
};

// Turns byte offsets into what people and editors count. The source must outlive it.
class Positions {
 public:
  explicit Positions(std::string_view source);

  [[nodiscard]] Position at(std::uint32_t offset) const;
  // Two lines: the source line, cut to a window if it is long, and carets under the span.
  [[nodiscard]] std::string excerpt(Span span) const;

 private:
  static constexpr std::uint32_t kStride = 128;
  void advance(Position& position, std::uint32_t from, std::uint32_t to) const;

  std::string_view source_;
  std::vector<Position> milestones_;  // At every `kStride` bytes, so that a long line costs no more.
};

std::string applyEdits(std::string_view source, const std::vector<Edit>& edits);
// The edits of a text that do as `first` and then `second` do. `between` is the text after the first.
std::vector<Edit> composeEdits(const std::vector<Edit>& first, std::string_view between,
                               const std::vector<Edit>& second);

}  // namespace racetrack
