#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/parse/reader.hpp"

namespace racetrack {

struct ReadOptions {
  std::string protocol{};  // Which to take, if the text offers several. Empty for its default.
  std::vector<Setting> set{};
  bool arrows = false;  // For `Session::arrows`.
};

struct Reading {
  std::string source;  // The input as UTF-8, to which all spans refer.
  const Reader* reader = nullptr;
  std::optional<Document> document;  // Absent if there is an error.
  std::vector<Diagnostic> diagnostics;
  Module module;
};

// The first of `readers` that recognises the text, or else the first of all, or else the native one.
const Reader& readerFor(std::string_view source, std::span<const Reader* const> readers, Budget& budget);

// Reads the bytes of a file or the text of an editor, in the stages decode, parse, elaborate and resolve.
Reading read(std::string_view bytes, std::span<const Reader* const> readers, Budget& budget,
             const ReadOptions& options = {});

// A step of a trace as typed, with its names normalised as in a document.
struct SpelledStep {
  std::string player;
  Action action = Action::Send;
  std::string peer;
  std::string label;  // Of `p:timeout(2)`, the number.
};

struct TraceReading {
  std::vector<SpelledStep> steps;
  std::string error;  // Empty if the whole text was read.
};

// Steps are split by white space, `,` or `·`.
TraceReading readTrace(std::string_view text);

}  // namespace racetrack
