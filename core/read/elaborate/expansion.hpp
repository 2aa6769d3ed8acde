#pragma once

#include <string>

#include "base/budget.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// Abandons a reading that has made many copies of equations, and is past its limit.
struct TooManyCopies : Abandoned {};

// The tree that elaboration builds, where in the text it is at work, and how much work is left to it.
class Expansion {
 public:
  // In steps. An operation, an element of a set and a byte of a new name take one each.
  static constexpr std::uint32_t kStepsOfTerm = 8;

  Expansion(Symbols symbols, Report& report, Budget& budget);
  Expansion(const Expansion&) = delete;
  Expansion& operator=(const Expansion&) = delete;
  ~Expansion() { budget_.release(charged_); }

  // Each abandons the reading past the limit.
  void spend(std::uint64_t steps);
  void spendOnCopy();
  // Within the lower limit.
  [[nodiscard]] bool canSpend(std::uint64_t steps) const;
  std::uint32_t add(const Term& term);
  Symbol intern(const std::string& name);
  // Abandons the reading with an error at the present place.
  [[noreturn]] void fail(std::string_view code, std::string message, std::optional<Fix> fix = {});
  // Reports at the present place, and goes on.
  void report(Severity severity, std::string_view code, std::string message, std::optional<Fix> fix = {});

  struct Place {
    Span span{};
    std::uint32_t copy = kNone;
    Symbol equation = kNone;  // With its arguments.
  };
  Place place;
  Tree tree;

 private:
  Report& report_;
  Budget& budget_;
  std::uint32_t copies_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t charged_ = 0;
};

}  // namespace racetrack::reader
