#pragma once

#include <optional>
#include <vector>

#include "api/answers/common.hpp"
#include "base/positions.hpp"
#include "read/read.hpp"

// From the texts of a request to a reading, and from its places back to those texts.
namespace racetrack {

// Reads the text with this number: 0 is `text`, and 1 the first of `other`. Those of `other` that are no
// documents of their own for the command are read with it.
Reading readText(const Request& request, std::size_t number, const std::string& protocol, Budget& budget);
std::vector<Setting> settingsOf(const Request& request);

class Places {
 public:
  // The reading must outlive it.
  explicit Places(const Reading& reading) : reading_(&reading), positions_(reading.texts.size()) {}

  answers::Span operator()(Span span);
  // Nothing if it would change an exercise, or more than one text.
  std::optional<answers::Fix> operator()(const Fix& fix);
  std::vector<answers::Diagnostic> diagnostics();

 private:
  [[nodiscard]] std::size_t textAt(std::uint32_t offset) const;
  [[nodiscard]] std::string_view sourceOf(std::size_t text) const;
  const Positions& positionsIn(std::size_t text);

  const Reading* reading_;
  std::vector<std::optional<Positions>> positions_;  // Each is made when first asked for.
};

}  // namespace racetrack
