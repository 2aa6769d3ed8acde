#include "base/ids.hpp"
#include "base/output.hpp"
#include "base/unicode.hpp"
#include "export/chart/shapes.hpp"

namespace racetrack::chart {
namespace {

class SvgWriter {
 public:
  SvgWriter(bool themed, Budget& budget) : themed_(themed), out_(budget) {}

  SvgWriter& put(std::string_view markup) {
    out_ += markup;
    return *this;
  }
  SvgWriter& put(std::string_view attribute, std::string_view value) {
    return put(" ").put(attribute).put("=\"").put(value).put("\"");
  }
  SvgWriter& put(std::string_view attribute, double value) { return put(attribute, spellNumber(value)); }
  SvgWriter& put(std::string_view attribute, Colour colour) {
    const auto& [name, light] = kColours.at(index(colour));
    return put(attribute, colour == Colour::None ? "none"
                          : themed_              ? "var(--" + std::string(name) + ')'
                                                 : '#' + std::string(light));
  }

  SvgWriter& put(const Shapes& shapes) {
    for (const Shape& shape : shapes) {
      switch (shape.kind) {
        case Shape::Kind::Open: put("<g").put("class", shape.text).put(">"); break;
        case Shape::Kind::Close: put("</g>\n"); break;
        case Shape::Kind::Text: text(shape); break;
        case Shape::Kind::Dot:
          put("<circle")
              .put("cx", shape.points[0].x)
              .put("cy", shape.points[0].y)
              .put("r", kRadiusOfDot)
              .paint(shape);
          break;
        default: path(shape);
      }
    }
    return *this;
  }

  std::string take() { return out_.take(); }

 private:
  void paint(const Shape& shape) {
    put("fill", shape.fill);
    if (shape.stroke != Colour::None) put("stroke", shape.stroke).put("stroke-width", shape.size);
    if (shape.dash != Shape::Dash::Solid)
      put("stroke-dasharray", shape.dash == Shape::Dash::Dashed ? "4 4" : "1.5 3.5");
    put("/>");
  }

  void path(const Shape& shape) {
    std::string data;
    for (const auto& [x, y] : shape.points)
      data += (data.empty() ? 'M' : 'L') + spellNumber(x) + ' ' + spellNumber(y);
    put("<path").put("d", shape.kind == Shape::Kind::Polygon ? data + 'Z' : data).paint(shape);
  }

  void text(const Shape& shape) {
    constexpr std::array kAnchors{"start", "middle", "end"};
    const bool serif = shape.font == Shape::Font::Label;
    put("<text")
        .put("x", shape.points[0].x)
        .put("y", shape.points[0].y)
        .put("text-anchor", kAnchors.at(index(shape.anchor)));
    put("font-family", themed_ ? (serif ? "var(--serif)" : "var(--sans)")
                       : serif ? "'STIX Two Text', 'Times New Roman', serif"
                               : "Inter, Arial, sans-serif");
    put("font-size", shape.size).put("fill", shape.fill);
    if (serif) put("font-style", "italic");
    if (shape.font == Shape::Font::Head) put("font-weight", "600");
    if (shape.stroke != Colour::None)
      put("stroke", shape.stroke).put("stroke-width", "3").put("paint-order", "stroke");
    put(">");
    for (const char& byte : harmless(shape.text))
      put(byte == '<'    ? "&lt;"
          : byte == '>'  ? "&gt;"
          : byte == '&'  ? "&amp;"
          : byte == '\'' ? "′"
                         : std::string_view(&byte, 1));
    put("</text>");
  }

  bool themed_;
  Output out_;
};

}  // namespace

std::string headsInPage(const Layout& layout, Budget& budget) {
  Shapes shapes;
  drawHeads(layout, shapes);
  return SvgWriter(true, budget).put(shapes).take();
}

std::string rowsInPage(const Layout& layout, std::uint32_t first, std::uint32_t last, double bottom,
                       Budget& budget) {
  Shapes shapes;
  drawRows(layout, first, last, 0, bottom, shapes);
  return SvgWriter(true, budget).put(shapes).take();
}

std::string writeSvg(const Layout& layout, const Shapes& shapes, bool themed, Budget& budget) {
  const double height = kHeadHeight + heightOf(layout);
  SvgWriter svg(themed, budget);
  svg.put("<svg").put("xmlns", "http://www.w3.org/2000/svg").put("width", layout.width).put("height", height);
  svg.put("viewBox", "0 0 " + spellNumber(layout.width) + ' ' + spellNumber(height))
      .put(">\n<title>Message sequence chart</title>\n");
  svg.put("<rect").put("width", layout.width).put("height", height).put("fill", Colour::Sheet).put("/>\n");
  return svg.put(shapes).put("</svg>\n").take();
}

}  // namespace racetrack::chart
