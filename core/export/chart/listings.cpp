// Mermaid and PlantUML lay a chart out by themselves, and their arrows cannot slope. So a message that is not
// read at once gets an open arrowhead, and a note where it is read.
#include <map>

#include "base/ids.hpp"
#include "base/output.hpp"
#include "base/unicode.hpp"
#include "export/chart/shapes.hpp"
#include "export/identifiers.hpp"

namespace racetrack::chart {
namespace {

struct Dialect {
  std::string_view opening;
  std::string_view closing;
  std::string (*declare)(const std::string& alias, const std::string& name);
  std::string (*escape)(char32_t character);
  std::string_view note;
  std::string_view atOnce;
  std::string_view later;
  std::string_view unread;
  std::string_view gone;
};

std::string writeListing(const Layout& layout, const Dialect& dialect, Budget& budget) {
  const auto escaped = [&](std::string_view text) {
    std::string result;
    while (!text.empty()) {
      const char32_t character = takeCharacter(text);
      const bool plain = isAsciiAlphanumeric(character) || character == '(' || character == ')' ||
                         character == ',' ||
                         (character > 0xA0 && !isControl(character) && !endsLine(character));
      plain ? appendCharacter(result, character) : void(result += dialect.escape(character));
    }
    return result;
  };
  // A participant's own name may be a keyword.
  const auto alias = [](std::uint32_t column) { return 'p' + std::to_string(column); };
  Output out(budget);
  const auto note = [&](std::uint32_t column, const std::string& text) {
    out += "  " + std::string(dialect.note) + alias(column) + ": " + text + '\n';
  };
  out += dialect.opening;
  for (std::uint32_t column = 0; column < layout.names.size(); ++column)
    out += "  participant " + dialect.declare(alias(column), escaped(layout.names[column])) + '\n';

  std::map<std::uint32_t, const Event*> reads;
  const auto readBefore = [&](std::uint32_t row) {
    for (; !reads.empty() && reads.begin()->first < row; reads.erase(reads.begin())) {
      const Event& message = *reads.begin()->second;
      note(message.peer,
           "reads " + escaped(message.label) + " from " + escaped(layout.names[message.player]));
    }
  };
  using Kind = Event::Kind;
  for (const Event& event : layout.events) {
    readBefore(event.row);
    if (!event.isMessage()) {
      note(event.player, event.kind == Kind::Detect ? "sees the crash of " + escaped(layout.names[event.peer])
                                                    : escaped(event.label));
      continue;
    }
    const bool waits = event.otherRow > event.row + 1;
    if (waits) reads.emplace(event.otherRow, &event);
    constexpr std::array kRemarks{"", "", " (lost)", " (dropped)", " (deviates)", " (could be)"};
    const std::string_view arrow = event.kind == Kind::Delivered ? (waits ? dialect.later : dialect.atOnce)
                                   : event.kind == Kind::InFlight || event.kind == Kind::Expected
                                       ? dialect.unread
                                       : dialect.gone;
    out += "  " + alias(event.player) + std::string(arrow) + alias(event.peer) + ": " + escaped(event.label) +
           kRemarks.at(index(event.kind)) + '\n';
  }
  readBefore(kNone);
  out += dialect.closing;
  return out.take();
}

}  // namespace

std::string writeMermaid(const Layout& layout, Budget& budget) {
  return writeListing(
      layout,
      {"sequenceDiagram\n", "",
       [](const std::string& alias, const std::string& name) { return alias + " as " + name; },
       [](char32_t character) { return '#' + std::to_string(static_cast<std::uint32_t>(character)) + ';'; },
       "Note over ", "->>", "-)", "--)", "-x"},
      budget);
}

std::string writePlantUml(const Layout& layout, Budget& budget) {
  return writeListing(
      layout,
      {"@startuml\n", "@enduml\n",
       [](const std::string& alias, const std::string& name) { return '"' + name + "\" as " + alias; },
       [](char32_t character) { return "&#" + std::to_string(static_cast<std::uint32_t>(character)) + ';'; },
       "note over ", " -> ", " ->> ", " -->> ", " ->x "},
      budget);
}

}  // namespace racetrack::chart
