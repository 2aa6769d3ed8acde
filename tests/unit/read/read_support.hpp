#pragma once

#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "support/catch.hpp"
#include "unit/read/read_promises.hpp"

namespace racetrack::reading {

// Most texts here are fragments whose labels nobody answers. `advice_test.cpp` has the warnings about that.
inline Reading readFragment(std::string_view text, const Reader* reader = nullptr,
                            const ReadOptions& options = {}) {
  Reading reading = readText(text, reader, options);
  std::erase_if(reading.diagnostics, [](const Diagnostic& found) {
    return found.code == "unread-label" || found.code == "unsent-label";
  });
  return reading;
}

// Every diagnostic in full, with its place and its carets.
inline std::string messages(std::string_view text, const Reader* reader = nullptr) {
  const Reading reading = readFragment(text, reader);
  const Positions positions(reading.source);
  std::string all;
  for (const Diagnostic& diagnostic : reading.diagnostics) {
    const Position place = positions.at(diagnostic.span.begin);
    all += std::to_string(place.line) + ':' + std::to_string(place.column);
    all += diagnostic.severity == Severity::Error ? " error " : " warning ";
    all += diagnostic.code + ": " + diagnostic.message + '\n' + positions.excerpt(diagnostic.span) + '\n';
  }
  return all;
}

inline std::string codes(std::string_view text, const Reader* reader = nullptr) {
  std::string all;
  for (const Diagnostic& diagnostic : readFragment(text, reader).diagnostics)
    all += (all.empty() ? "" : " ") + diagnostic.code;
  return all;
}

inline Document documentOf(std::string_view text) {
  Reading reading = readText(text);
  if (!reading.document) FAIL(messages(text));
  return std::move(*reading.document);
}

// The session as the printer writes it.
inline std::string terms(std::string_view text) {
  Budget budget;
  Session session = documentOf(text).session;
  nameSubterms(session, budget);
  return printSession(session, budget);
}

// The text after the first fix that it is offered.
inline std::string fixed(std::string_view text) {
  for (const Diagnostic& diagnostic : readText(text).diagnostics) {
    if (diagnostic.fix) return applyEdits(text, diagnostic.fix->edits);
  }
  return "no fix";
}

inline std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

inline std::string contentOf(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  REQUIRE(file.is_open());
  return {std::istreambuf_iterator<char>(file), {}};
}

inline std::filesystem::path inProject(const char* path) {
  return std::filesystem::path(RACETRACK_SOURCE_DIR) / path;
}

}  // namespace racetrack::reading
