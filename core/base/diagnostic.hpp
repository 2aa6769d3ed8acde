#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/enum_names.hpp"

namespace racetrack {

// Byte offsets into the source, which is UTF-8.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  bool operator==(const Span&) const = default;
};

struct Edit {
  Span span;
  std::string insert;
};

struct Fix {
  std::string title;
  std::vector<Edit> edits;  // In source order, and disjoint.
};

enum class Severity : std::uint8_t { Error, Warning };
constexpr auto namesOf(Severity /*any*/) { return enumNames("error", "warning"); }

struct Diagnostic {
  Severity severity = Severity::Error;
  std::string code;  // Stable, such as "undefined-name".
  Span span;
  std::string message;
  std::optional<Fix> fix;
  std::optional<Fix> otherFix{};  // If the text has two likely meanings.
};

}  // namespace racetrack
