#include "export/chart/shapes.hpp"

#include <cmath>

#include "base/ids.hpp"

namespace racetrack::chart {
namespace {

using Anchor = Shape::Anchor;

Colour hueOf(std::uint32_t column) {
  constexpr std::uint32_t kFirst = index(Colour::FirstHue);
  return static_cast<Colour>(kFirst + column % (kColours.size() - kFirst));
}

// The point at that distance from `from` on the way to `to`, and so far to the side.
Point towards(Point from, Point to, double distance, double aside = 0) {
  const double length =
      std::max(1.0, std::sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y)));
  const Point unit{(to.x - from.x) / length, (to.y - from.y) / length};
  return {from.x + unit.x * distance - unit.y * aside, from.y + unit.y * distance + unit.x * aside};
}

class Painter {
 public:
  Painter(const Layout& layout, std::uint32_t first, double top, Shapes& shapes)
      : layout_(layout), first_(first), top_(top), shapes_(shapes) {}

  [[nodiscard]] double y(std::uint32_t row) const {
    return top_ + (static_cast<double>(row) - first_ + 0.9) * kRowHeight;
  }

  void line(Point from, Point to, Colour colour, double width, Shape::Dash dash = Shape::Dash::Solid) {
    shapes_.push_back({Shape::Kind::Line, {from, to}, colour, Colour::None, width, dash});
  }
  void note(Point at, std::string text, double size, Colour colour, Anchor anchor,
            Shape::Font font = Shape::Font::Note) {
    shapes_.push_back(
        {Shape::Kind::Text, {at}, Colour::Sheet, colour, size, {}, std::move(text), font, anchor});
  }

  void draw(const Event& event) {
    constexpr std::array kClasses{"delivered", "in-flight", "lost",  "dropped", "wrong",
                                  "expected",  "timeout",   "crash", "detect"};
    shapes_.push_back({.kind = Shape::Kind::Open, .text = kClasses.at(index(event.kind))});
    event.isMessage() ? message(event) : incident(event);
    shapes_.push_back({Shape::Kind::Close});
  }

 private:
  void cross(Point at, double size) {
    for (const double slope : {size, -size})
      line({at.x - size, at.y - slope}, {at.x + size, at.y + slope}, Colour::Bad, size / 3 + 0.4);
  }
  void ring(Point at, std::uint32_t column) {
    shapes_.push_back({Shape::Kind::Dot, {at}, hueOf(column), Colour::Sheet, 1.5});
  }

  void message(const Event& event) {
    using Kind = Event::Kind;
    const bool gone = event.kind == Kind::Lost || event.kind == Kind::Dropped;
    const bool open = event.kind == Kind::InFlight || event.kind == Kind::Expected;
    const Colour colour = event.kind == Kind::Wrong      ? Colour::Bad
                          : event.kind == Kind::Expected ? Colour::Good
                                                         : hueOf(event.player);
    const Point tail{layout_.xs[event.player], y(event.row)};
    const Point end{layout_.xs[event.peer], y(event.otherRow)};
    const double before = event.kind == Kind::Lost ? std::min(44.0, std::abs(end.x - tail.x) / 4)
                          : gone || event.kind == Kind::InFlight ? 14
                                                                 : 4;
    const Point tip = towards(end, tail, before);
    const double ahead = end.x > tail.x ? 1 : -1;
    const Anchor along = end.x > tail.x ? Anchor::Start : Anchor::End;
    line(tail, towards(tip, tail, gone ? 0 : 6), colour, event.kind == Kind::Wrong ? 2 : 1.3,
         open ? Shape::Dash::Dashed : Shape::Dash::Solid);
    if (gone) {
      cross(tip, 4);
    } else {
      shapes_.push_back(
          {Shape::Kind::Polygon,
           {tip, towards(tip, tail, 9, 3.5), towards(tip, tail, 7), towards(tip, tail, 9, -3.5)},
           Colour::None,
           colour});
    }
    if (gone || event.kind == Kind::Wrong) {
      note({tip.x + 4 * ahead, tip.y + 14},
           event.kind == Kind::Lost ? "lost"
           : gone                   ? "dropped"
                                    : "deviates",
           10, Colour::Bad, along == Anchor::Start ? Anchor::End : Anchor::Start);
    }
    shapes_.push_back({Shape::Kind::Dot, {tail}, Colour::None, colour});
    if (event.otherRow != event.row) ring(end, event.peer);
    note({tail.x + 9 * ahead, tail.y - 5}, std::string(event.label), 16,
         event.kind >= Kind::Wrong ? colour : Colour::Ink, along, Shape::Font::Label);
  }

  void incident(const Event& event) {
    const Point at{layout_.xs[event.player], y(event.row)};
    const bool detects = event.kind == Event::Kind::Detect;
    if (event.kind == Event::Kind::Crash) cross(at, 7);
    if (event.kind == Event::Kind::Timeout) {
      shapes_.push_back(
          {Shape::Kind::Polygon,
           {{at.x - 5, at.y - 7}, {at.x + 5, at.y - 7}, {at.x - 5, at.y + 7}, {at.x + 5, at.y + 7}},
           hueOf(event.player),
           Colour::Sheet,
           1.4});
    }
    if (detects) {
      line({layout_.xs[event.peer], y(event.otherRow)}, at, Colour::Bad, 1.3, Shape::Dash::Dotted);
      ring(at, event.player);
    }
    const bool leftwards = event.player + 1 == layout_.names.size();
    // Clear of the dotted line, which falls from a crash to whoever sees it.
    const double below = detects ? 12 : event.kind == Event::Kind::Crash ? -3 : 4;
    note({at.x + (leftwards ? -12 : 12), at.y + below}, detects ? "sees the crash" : std::string(event.label),
         11, event.kind == Event::Kind::Timeout ? Colour::Ink : Colour::Bad,
         leftwards ? Anchor::End : Anchor::Start);
  }

  const Layout& layout_;
  std::uint32_t first_;
  double top_;
  Shapes& shapes_;
};

}  // namespace

std::string spellNumber(double number) {
  const long long tenths = std::llround(std::abs(number) * 10);
  return (number < 0 && tenths > 0 ? "-" : "") + std::to_string(tenths / 10) +
         (tenths % 10 == 0 ? "" : '.' + std::to_string(tenths % 10));
}

void drawHeads(const Layout& layout, Shapes& shapes) {
  Painter painter(layout, 0, 0, shapes);
  for (std::uint32_t column = 0; column < layout.names.size(); ++column) {
    const double x = layout.xs[column];
    painter.note({x, 22}, layout.names[column], 14, hueOf(column), Anchor::Middle, Shape::Font::Head);
    shapes.back().stroke = Colour::None;
    painter.line({x - 14, kHeadHeight - 1}, {x + 14, kHeadHeight - 1}, hueOf(column), 2);
  }
}

void drawRows(const Layout& layout, std::uint32_t first, std::uint32_t last, double top, double bottom,
              Shapes& shapes) {
  constexpr std::uint32_t kMostCrossing = 64;  // Of the arrows that start above these rows and end below.
  Painter painter(layout, first, top, shapes);
  for (std::uint32_t column = 0; column < layout.names.size(); ++column) {
    const double foot =
        layout.crashes[column] == kNone ? bottom : std::clamp(painter.y(layout.crashes[column]), top, bottom);
    painter.line({layout.xs[column], top}, {layout.xs[column], foot}, Colour::Line, 1);
  }
  for (std::uint32_t row = first; row <= last && row < layout.rows; ++row) {
    const std::string number = row < layout.initial ? "queue"
                               : row < layout.initial + layout.steps
                                   ? std::to_string(layout.earlier + row - layout.initial + 1)
                               : row == layout.initial + layout.steps ? "could be"
                                                                      : "or";
    painter.note({kGutter + (number.size() > 6 ? 10 : 0), painter.y(row) + 3}, number, 10, Colour::Faint,
                 Anchor::End);
    shapes.back().stroke = Colour::None;
  }
  std::uint32_t crossing = 0;
  for (const Event& event : layout.events) {
    if (event.row > last) break;
    const std::uint32_t end = std::max(event.row, event.otherRow);
    if (end >= first && (event.row >= first || end <= last || crossing++ < kMostCrossing))
      painter.draw(event);
  }
}

std::vector<std::string_view> formats() { return {"svg", "tikz", "mermaid", "plantuml"}; }

std::string write(const Layout& layout, const Target& target, Budget& budget) {
  if (target.format == "mermaid") return writeMermaid(layout, budget);
  if (target.format == "plantuml") return writePlantUml(layout, budget);
  constexpr std::uint64_t kBytesOfRow = 1200;
  budget.holdText(kBytesOfRow * layout.rows);
  Shapes shapes;
  drawHeads(layout, shapes);
  drawRows(layout, 0, layout.rows, kHeadHeight, kHeadHeight + heightOf(layout), shapes);
  return target.format == "svg" ? writeSvg(layout, shapes, target.themed, budget)
                                : writeTikz(layout, shapes, target.standalone, budget);
}

}  // namespace racetrack::chart
