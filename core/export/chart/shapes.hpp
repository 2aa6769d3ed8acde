#pragma once

#include <array>

#include "export/chart/chart.hpp"

// What a chart is drawn with, in pixels from the top left. SVG and TikZ only spell these.
namespace racetrack::chart {

// The rest are the participants' hues.
enum class Colour : std::uint8_t { None, Sheet, Line, Faint, Ink, Bad, Good, FirstHue };

struct NamedColour {
  std::string_view name;  // Of the page's variable.
  std::string_view light;
};
inline constexpr std::array<NamedColour, 15> kColours{{{"", ""},
                                                       {"sheet", "ffffff"},
                                                       {"line", "d3cdc0"},
                                                       {"faint", "666157"},
                                                       {"ink", "1f1d1a"},
                                                       {"bad", "b0261e"},
                                                       {"good", "1c6b3c"},
                                                       {"hue-0", "1a5fc0"},
                                                       {"hue-1", "b04500"},
                                                       {"hue-2", "0b7263"},
                                                       {"hue-3", "8a36b0"},
                                                       {"hue-4", "b3235f"},
                                                       {"hue-5", "5a6a00"},
                                                       {"hue-6", "0a6a8f"},
                                                       {"hue-7", "80542c"}}};

struct Point {
  double x = 0;
  double y = 0;
};

struct Shape {
  enum class Kind : std::uint8_t { Open, Close, Line, Polygon, Dot, Text };
  enum class Dash : std::uint8_t { Solid, Dashed, Dotted };
  enum class Font : std::uint8_t { Note, Head, Label };
  enum class Anchor : std::uint8_t { Start, Middle, End };

  Kind kind = Kind::Line;
  std::vector<Point> points{};   // A dot's centre, and where a text's baseline is anchored.
  Colour stroke = Colour::None;  // Of a text, its halo.
  Colour fill = Colour::None;
  double size = 1;  // The width of the stroke, or the size of the font.
  Dash dash = Dash::Solid;
  std::string text{};  // Or the class of the group that opens.
  Font font = Font::Note;
  Anchor anchor = Anchor::Start;
};
using Shapes = std::vector<Shape>;

inline constexpr double kRadiusOfDot = 3.5;

void drawHeads(const Layout& layout, Shapes& shapes);
// The row `first` starts at `top`.
void drawRows(const Layout& layout, std::uint32_t first, std::uint32_t last, double top, double bottom,
              Shapes& shapes);

// With one decimal at most.
std::string spellNumber(double number);

std::string writeSvg(const Layout& layout, const Shapes& shapes, bool themed, Budget& budget);
std::string writeTikz(const Layout& layout, const Shapes& shapes, bool standalone, Budget& budget);
std::string writeMermaid(const Layout& layout, Budget& budget);
std::string writePlantUml(const Layout& layout, Budget& budget);

}  // namespace racetrack::chart
