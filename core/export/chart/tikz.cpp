#include "base/ids.hpp"
#include "base/output.hpp"
#include "export/chart/shapes.hpp"
#include "export/export.hpp"
#include "export/latex_spelling.hpp"

namespace racetrack::chart {
namespace {

// A pixel is 0.6 pt, which sets the labels in about the size of a paper's text. TeX's largest length is
// 16,383 pt.
constexpr double kPoints = 0.6;
constexpr double kLargest = 16'000 / kPoints;

// The page is made as large as the picture.
constexpr std::string_view kOpening = R"(\documentclass{article}
\usepackage{tikz}
\hoffset=-1in \voffset=-1in
\begin{document}
\setbox0=\hbox{%
)";
constexpr std::string_view kClosing = R"(}
\pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax
\shipout\box0
\end{document}
)";

std::string colourName(Colour colour) { return "rt" + std::string(kColours.at(index(colour)).name); }
std::string spellPoint(Point point) { return '(' + spellNumber(point.x) + ',' + spellNumber(point.y) + ')'; }

std::string spellText(const Shape& shape) {
  constexpr std::array kAnchors{"base west", "base", "base east"};
  const char* size = shape.font == Shape::Font::Note ? "\\tiny\\sffamily" : "\\small";
  // An earlier arrow may slope through a label.
  const char* veil = shape.font == Shape::Font::Label ? ", fill=white, fill opacity=0.8, text opacity=1" : "";
  // A note is in our own words.
  const std::string text = shape.font == Shape::Font::Note
                               ? shape.text
                               : '$' + latexName(shape.text, shape.font == Shape::Font::Label) + '$';
  return "\\node[anchor=" + std::string(kAnchors.at(index(shape.anchor))) +
         ", text=" + colourName(shape.fill) + ", font=" + size + veil + "] at " +
         spellPoint(shape.points[0]) + " {" + text + "};\n";
}

std::string spellPath(const Shape& shape) {
  std::string style;
  const auto add = [&style](const std::string& option) { (style += style.empty() ? "" : ", ") += option; };
  if (shape.stroke != Colour::None)
    add("draw=" + colourName(shape.stroke) + ", line width=" + spellNumber(shape.size * kPoints) + "pt");
  if (shape.fill != Colour::None) add("fill=" + colourName(shape.fill));
  if (shape.dash != Shape::Dash::Solid) add(shape.dash == Shape::Dash::Dashed ? "dashed" : "dotted");
  std::string path;
  for (const Point point : shape.points) (path += path.empty() ? "" : " -- ") += spellPoint(point);
  if (shape.kind == Shape::Kind::Polygon) path += " -- cycle";
  if (shape.kind == Shape::Kind::Dot) path += " circle[radius=" + spellNumber(kRadiusOfDot * kPoints) + "pt]";
  return "\\path[" + style + "] " + path + ";\n";
}

}  // namespace

std::string writeTikz(const Layout& layout, const Shapes& shapes, bool standalone, Budget& budget) {
  const double height = kHeadHeight + heightOf(layout);
  if (height > kLargest) {
    throw CannotExport("TeX cannot set a chart of " + std::to_string(layout.rows) +
                       " rows; draw at most 950, with --steps or a shorter trace, or take SVG");
  }
  if (layout.width > kLargest)
    throw CannotExport("TeX cannot set a chart with so many participants; take SVG");
  Output out(budget);
  out += standalone ? kOpening : "% Needs \\usepackage{tikz}.\n";
  out += "\\begin{tikzpicture}[x=" + spellNumber(kPoints) + "pt, y=-" + spellNumber(kPoints) +
         "pt, inner sep=0pt]\n";
  out += kLatexNameMacros;
  for (std::uint32_t colour = 1; colour < kColours.size(); ++colour) {
    const auto uses = [colour](const Shape& shape) {
      return index(shape.fill) == colour || index(shape.stroke) == colour;
    };
    std::string digits(kColours.at(colour).light);
    for (char& digit : digits) digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
    if (std::any_of(shapes.begin(), shapes.end(), uses))
      out += "\\definecolor{" + colourName(static_cast<Colour>(colour)) + "}{HTML}{" + digits + "}\n";
  }
  out += "\\useasboundingbox (0,0) rectangle " + spellPoint({layout.width, height}) + ";\n";
  for (const Shape& shape : shapes) {
    if (shape.kind == Shape::Kind::Text) out += spellText(shape);
    if (shape.kind >= Shape::Kind::Line && shape.kind <= Shape::Kind::Dot) out += spellPath(shape);
  }
  out += "\\end{tikzpicture}%\n";
  if (standalone) out += kClosing;
  return out.take();
}

}  // namespace racetrack::chart
