#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <algorithm>
#include "base/budget.hpp"

// Message sequence charts. They are made of steps as a trace spells them, so they need no session.
namespace racetrack::chart {

// Steps, split by line feeds.
using Lines = std::string_view;

struct Source {
  std::vector<std::string> names{};
  Lines queue{};  // The messages that are there at the start, as sends.
  Lines trace{};
  Lines
      others{};  // Further steps to leave room for, so that lifelines stand still from one chart to the next.
  double room = 0;  // The width to spread over, if less is needed.

  // A log has no reads. It may end in a send that cannot come there, and those that could.
  bool isLog = false;
  std::uint64_t earlier = 0;  // How many of its messages came before the first here.
  Lines wrong{};
  Lines expected{};
};

// A message, or a step that moves none. Each has a row: first the queue, then the steps.
struct Event {
  enum class Kind : std::uint8_t {
    Delivered,
    InFlight,
    Lost,
    Dropped,
    Wrong,
    Expected,
    Timeout,
    Crash,
    Detect
  };

  Kind kind = Kind::InFlight;
  std::uint32_t player = 0;  // Columns. A message's player is its sender.
  std::uint32_t peer = 0;
  std::string_view label;
  std::uint32_t row = 0;
  std::uint32_t otherRow = 0;  // Where it is read; or where the crash that is detected happened.

  [[nodiscard]] bool isMessage() const { return kind < Kind::Timeout; }
};

// It refers to the texts of its source.
struct Layout {
  std::vector<std::string> names;
  std::vector<Event> events;           // By their rows.
  std::vector<std::uint32_t> crashes;  // By column: the row, or `kNone`.
  std::uint32_t initial = 0;           // The rows that the queue takes.
  std::uint32_t steps = 0;
  std::uint32_t rows = 0;
  std::uint64_t earlier = 0;
  std::vector<double> xs;  // Of the lifelines.
  double width = 0;
};

inline constexpr double kRowHeight = 28;
inline constexpr double kHeadHeight = 34;
inline constexpr double kGutter = 38;  // At the left, for the numbers of the steps.

Layout layOut(const Source& source, Budget& budget);
// With room for the first label above, and for the lifelines to run on below.
inline double heightOf(const Layout& layout) { return (std::max(layout.rows, 2U) + 1) * kRowHeight; }

// For a page that has the colours and the fonts in variables, and draws only the rows that are in view: the
// inside of an `svg` element. The first row is at the top, and the lifelines end at `bottom`.
std::string headsInPage(const Layout& layout, Budget& budget);
std::string rowsInPage(const Layout& layout, std::uint32_t first, std::uint32_t last, double bottom,
                       Budget& budget);

std::vector<std::string_view> formats();
// `themed`: an SVG takes its colours and fonts from the page's variables. Throws `CannotExport`.
struct Target {
  std::string_view format;
  bool standalone = false;
  bool themed = false;
};
std::string write(const Layout& layout, const Target& target, Budget& budget);

}  // namespace racetrack::chart
