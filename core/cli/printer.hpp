#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace racetrack::cli {

enum class Style : std::uint8_t { Plain, Strong, Faint, Notation, Good, Bad, Doubtful };

struct Cell {
  std::string text;
  Style style = Style::Plain;
};
using Table = std::vector<std::vector<Cell>>;

// Builds text for people. All that it is given is made harmless, so the only escape sequences are its own.
class Printer {
 public:
  explicit Printer(bool colored) : colored_(colored) {}

  Printer& put(std::string_view text, Style style = Style::Plain);
  // With notation between backticks.
  Printer& sentence(std::string_view text);
  Printer& line(std::string_view text = "", Style style = Style::Plain);
  // Ends a paragraph, if one is open.
  Printer& gap();
  Printer& heading(std::string_view text);
  // Each line of the text, after the margin.
  Printer& block(std::string_view text, Style style = Style::Plain, std::string_view margin = "  ");
  // Indented, with its columns lined up.
  Printer& table(const Table& rows);

  // An empty one that colours as this does.
  [[nodiscard]] Printer fresh() const { return Printer(colored_); }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  bool colored_;
  std::string text_;
};

}  // namespace racetrack::cli
