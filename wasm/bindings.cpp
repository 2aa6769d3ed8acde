#include <emscripten/bind.h>

#include <string>

#include "api/racetrack.hpp"
#include "export/coq/library.hpp"

namespace {

// Only strings cross the boundary, so JavaScript has no handles to free.
std::string respond(const std::string& request) { return racetrack::respondToJson(request).json; }

std::string& coqLibrary() {
  static std::string text;
  return text;
}

void provideCoqLibrary(const std::string& text) { coqLibrary() = text; }

}  // namespace

// In place of the built-in text, which the page's first view would pay for.
std::string_view racetrack::coq::library() { return coqLibrary(); }

EMSCRIPTEN_BINDINGS(racetrack) {
  emscripten::function("respond", &respond);
  emscripten::function("provideCoqLibrary", &provideCoqLibrary);
}
