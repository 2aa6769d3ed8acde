#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/parse/reader.hpp"

namespace racetrack {

struct NamedText {
  std::string_view bytes;
  std::string name;
};

// From the first to the last, counted from 1.
using Lines = std::pair<std::uint32_t, std::uint32_t>;

// When a family may leave a set to the state, and not write out its subsets.
enum class KeepSets : std::uint8_t { Never, IfTooMany, Always };

struct ReadOptions {
  std::string protocol{};  // Which to take, if the text offers several. Empty for its default.
  std::vector<Setting> set{};
  bool arrows = false;        // For `Session::arrows`.
  bool processAlone = false;  // Whether a text with nothing but a process is a document.
  KeepSets keepSets = KeepSets::Never;
  std::string name{};  // Of the text, if places must say which of several they are in.
  // An exercise: further texts, and lines of the text itself, that the rest of the text cannot override.
  std::vector<NamedText> with{};
  std::vector<Lines> locked{};
};

struct Reading {
  struct Text {
    Span span;
    std::string name;
  };

  std::string source;  // The input as UTF-8, to which all spans refer.
  const Reader* reader = nullptr;
  std::optional<Document> document;  // Absent if there is an error.
  std::vector<Diagnostic> diagnostics;
  Module module;
  std::vector<Text> texts{};  // What the source is joined from, in its order. The text itself is the last.
  std::vector<Span> fixed{};  // The parts of the source that are the exercise, in order.

  bool isTooLarge = false;  // To be written out, so its document keeps sets.

  // Whether an edit there would touch the exercise.
  [[nodiscard]] bool isFixed(Span span) const;
};

// The first of `readers` that recognises the text, or else the first of all, or else the native one.
const Reader& readerFor(std::string_view source, std::span<const Reader* const> readers, Budget& budget);

// Reads the bytes of a file or the text of an editor, in the stages decode, parse, elaborate and resolve.
Reading read(std::string_view bytes, std::span<const Reader* const> readers, Budget& budget,
             const ReadOptions& options = {});

// Two versions of a session as one document, under the assertions and failures of the newer. Its network has
// the newer's participants, and then the older's. Both must have been read without error, with these
// settings.
Reading readTogether(const Reading& older, const Reading& newer, std::span<const Setting> settings,
                     Budget& budget);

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
