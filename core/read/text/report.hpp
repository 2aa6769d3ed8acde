#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.hpp"

namespace racetrack::reader {

// Thrown once an error has been reported after which the rest of the text cannot be judged.
struct Abandoned {};

// Collects the diagnostics of one reading, up to a number that a person can use.
class Report {
 public:
  static constexpr std::uint32_t kMostOfEach = 50;

  // Abandons the reading past `kMostOfEach` errors.
  void error(std::string_view code, Span span, std::string message, std::optional<Fix> fix = {});
  [[noreturn]] void fatal(std::string_view code, Span span, std::string message, std::optional<Fix> fix = {});
  void warning(std::string_view code, Span span, std::string message, std::optional<Fix> fix = {});

  // For the diagnostic that was reported last.
  void offerOtherFix(Fix fix) { diagnostics_.back().otherFix = std::move(fix); }

  [[nodiscard]] bool has(std::string_view code, Span span) const;
  [[nodiscard]] bool failed() const { return errors_ > 0; }
  [[nodiscard]] bool takesWarnings() const { return warnings_ <= kMostOfEach; }
  // In source order.
  std::vector<Diagnostic> take();

 private:
  std::vector<Diagnostic> diagnostics_;
  std::vector<Diagnostic> overflows_;
  std::uint32_t errors_ = 0;
  std::uint32_t warnings_ = 0;
};

// The text between backticks, cut if it is long.
std::string inBackticks(std::string_view text);

Fix replacement(std::string title, Span span, std::string text);

}  // namespace racetrack::reader
