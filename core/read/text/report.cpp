#include "read/text/report.hpp"

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"

namespace racetrack::reader {

void Report::error(std::string_view code, Span span, std::string message, std::optional<Fix> fix) {
  if (++errors_ > kMostOfEach) {
    overflows_.push_back({Severity::Error, "too-many-errors", span,
                          "there are more errors than are shown; mend the others first", std::nullopt});
    throw Abandoned{};
  }
  diagnostics_.push_back({Severity::Error, std::string(code), span, std::move(message), std::move(fix)});
}

void Report::fatal(std::string_view code, Span span, std::string message, std::optional<Fix> fix) {
  error(code, span, std::move(message), std::move(fix));
  throw Abandoned{};
}

void Report::warning(std::string_view code, Span span, std::string message, std::optional<Fix> fix) {
  if (!takesWarnings()) return;
  if (++warnings_ > kMostOfEach) {
    overflows_.push_back({Severity::Warning, "too-many-warnings", span,
                          "there are more warnings than are shown", std::nullopt});
    return;
  }
  diagnostics_.push_back({Severity::Warning, std::string(code), span, std::move(message), std::move(fix)});
}

bool Report::has(std::string_view code, Span span) const {
  return std::any_of(diagnostics_.begin(), diagnostics_.end(),
                     [&](const Diagnostic& known) { return known.span == span && known.code == code; });
}

std::vector<Diagnostic> Report::take() {
  std::vector<Diagnostic> sorted;
  for (Diagnostic& diagnostic : diagnostics_) {
    const auto later = std::find_if(sorted.begin(), sorted.end(), [&](const Diagnostic& other) {
      return other.span.begin > diagnostic.span.begin;
    });
    sorted.insert(later, std::move(diagnostic));
  }
  for (Diagnostic& overflow : overflows_) sorted.push_back(std::move(overflow));
  return sorted;
}

std::string inBackticks(std::string_view text) {
  constexpr int kMostCharacters = 48;
  std::string result = "`";
  for (int shown = 0; !text.empty() && shown < kMostCharacters; ++shown) {
    const char32_t character = takeCharacter(text);
    if (character > ' ') {
      appendCharacter(result, character);
    } else if (result.back() != ' ') {
      result += ' ';
    }
  }
  return result + (text.empty() ? "`" : "…`");
}

Fix replacement(std::string title, Span span, std::string text) {
  return {std::move(title), {{span, std::move(text)}}};
}

}  // namespace racetrack::reader
