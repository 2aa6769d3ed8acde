#include <emscripten/bind.h>

#include <string>

#include "api/racetrack.hpp"

#include "api/lexemes.hpp"
#include "api/page_chart.hpp"

namespace {

// Only strings cross the boundary, so JavaScript has no handles to free.
std::string respond(const std::string& request) { return racetrack::respondToJson(request).json; }

}  // namespace

EMSCRIPTEN_BINDINGS(racetrack) {
  emscripten::function("respond", &respond);
  emscripten::function("formatByStart", &racetrack::formatByStart);
  emscripten::function("lexemes", &racetrack::lexemesAsJson);
  emscripten::function("chart", &racetrack::chartAsJson);
}
