#include "api/page_chart.hpp"

#include <nlohmann/json.hpp>

#include "api/json_writer.hpp"
#include "base/ids.hpp"
#include "export/chart/chart.hpp"
#include "export/export.hpp"

namespace racetrack {

std::string chartAsJson(const std::string& request, const std::string& trace, const std::string& others) {
  const auto fields = nlohmann::ordered_json::parse(request, nullptr, false);
  const auto text = [&](const char* name) -> std::string_view {
    const auto found = fields.find(name);
    return found != fields.end() && found->is_string() ? found->get_ref<const std::string&>()
                                                       : std::string_view();
  };
  const auto number = [&](const char* name) {
    const auto found = fields.find(name);
    return found != fields.end() && found->is_number() ? std::max(0.0, found->get<double>()) : 0;
  };
  chart::Source source{{},
                       text("queue"),
                       trace,
                       others,
                       number("room"),
                       fields.contains("earlier"),
                       static_cast<std::uint64_t>(number("earlier")),
                       text("wrong"),
                       text("expected")};
  for (std::string_view names = text("names"); !names.empty();) {
    source.names.emplace_back(names.substr(0, names.find('\n')));
    names.remove_prefix(std::min(names.size(), source.names.back().size() + 1));
  }
  Budget budget;
  JsonWriter out;
  out.open("{");
  try {
    const chart::Layout layout = chart::layOut(source, budget);
    const auto isInFlight = [](const chart::Event& event) {
      return event.kind == chart::Event::Kind::InFlight;
    };
    out.field("width", static_cast<std::uint32_t>(layout.width));
    out.field("xs", std::vector<std::uint32_t>(layout.xs.begin(), layout.xs.end()));
    out.field("initial", layout.initial);
    out.field("rows", layout.rows);
    out.field("inFlight", std::count_if(layout.events.begin(), layout.events.end(), isInFlight));
    if (fields.contains("last")) {
      out.field("heads", chart::headsInPage(layout, budget));
      out.field("body",
                chart::rowsInPage(layout, static_cast<std::uint32_t>(number("first")),
                                  static_cast<std::uint32_t>(number("last")), number("bottom"), budget));
    }
    if (fields.contains("to")) out.field("text", chart::write(layout, {text("to"), true, true}, budget));
  } catch (const CannotExport& refusal) {
    out.field("refusal", std::string(refusal.what()));
  } catch (const LimitReached&) {
    out.field("refusal", std::string("The chart is too large."));
  }
  out.close("}");
  return out.take();
}

}  // namespace racetrack
