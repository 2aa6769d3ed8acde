#include "cli/printer.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "cli/text.hpp"

namespace racetrack::cli {
namespace {

// A longer cell pushes its own row to the right, and leaves the others alone.
constexpr std::size_t kWidestColumn = 32;

const char* escapeSequence(Style style) {
  switch (style) {
    case Style::Strong: return "\x1b[1m";
    case Style::Faint: return "\x1b[2m";
    case Style::Notation: return "\x1b[36m";
    case Style::Good: return "\x1b[1;32m";
    case Style::Bad: return "\x1b[1;31m";
    case Style::Doubtful: return "\x1b[1;33m";
    case Style::Plain: break;
  }
  return "\x1b[0m";
}

}  // namespace

Printer& Printer::put(std::string_view text, Style style) {
  const bool styled = colored_ && style != Style::Plain && !text.empty();
  if (styled) text_ += escapeSequence(style);
  text_ += harmless(text);
  if (styled) text_ += escapeSequence(Style::Plain);
  return *this;
}

Printer& Printer::sentence(std::string_view text) {
  // With an odd number, one of the backticks is the user's.
  if (!colored_ || std::count(text.begin(), text.end(), '`') % 2 != 0) return put(text);
  for (bool notation = false;; notation = !notation) {
    const std::size_t end = text.find('`');
    put(text.substr(0, end), notation ? Style::Notation : Style::Plain);
    if (end == std::string_view::npos) return *this;
    text.remove_prefix(end + 1);
  }
}

Printer& Printer::line(std::string_view text, Style style) { return put(text, style).put("\n"); }

Printer& Printer::gap() { return text_.empty() || text_.ends_with("\n\n") ? *this : line(); }

Printer& Printer::heading(std::string_view text) { return gap().line(text, Style::Strong); }

Printer& Printer::block(std::string_view text, Style style, std::string_view margin) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    put(end == 0 ? "" : margin).line(text.substr(0, end), style);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return *this;
}

Printer& Printer::table(const Table& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::size_t width = displayWidth(row[column].text);
      if (width <= kWidestColumn) widths[column] = std::max(widths[column], width);
    }
  }
  for (const auto& row : rows) {
    std::size_t padding = 2;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const Cell& cell = row[column];
      if (!cell.text.empty()) {
        text_.append(padding, ' ');
        put(cell.text, cell.style);
        padding = 0;
      }
      padding += widths[column] - std::min(widths[column], displayWidth(cell.text));
      if (widths[column] > 0 || !cell.text.empty()) padding += 2;
    }
    line();
  }
  return *this;
}

}  // namespace racetrack::cli
