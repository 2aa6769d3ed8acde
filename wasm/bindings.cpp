#include <emscripten/bind.h>

#include <string>

#include "api/racetrack.hpp"

#include <emscripten/val.h>
#include "api/lexemes.hpp"
#include "api/page_chart.hpp"

namespace {

// Only strings cross the boundary, so JavaScript has no handles to free.
std::string respond(const std::string& request, const emscripten::val& progress) {
  return racetrack::respondToJson(request, [&](const std::string& line) { progress(line); }).json;
}

}  // namespace

EMSCRIPTEN_BINDINGS(racetrack) {
  emscripten::function("respond", &respond);
  emscripten::function("formatByStart", &racetrack::formatByStart);
  emscripten::function("lexemes", &racetrack::lexemesAsJson);
  emscripten::function("chart", &racetrack::chartAsJson);
}
