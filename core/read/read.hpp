#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "base/diagnostic.hpp"
#include "terms/session.hpp"

namespace racetrack {

enum class Format : std::uint8_t { Session, Kmc, Mpstk };

// Where the terms of a session stand in its source.
struct SourceMap {
  // The prefix of each branch, such as `q!l` or `q.l`, by `Graph::numberOf`.
  std::vector<Span> processBranches;
  std::vector<Span> typeBranches;
  // By process branch: the offset of its `?`, or `kNone` for an output and in a format that has no `??`.
  std::vector<std::uint32_t> inputSigns;
  std::vector<Span> participants;  // The `p` of `p[P]`, in the order of `Session::network`.
  Span type;                       // What stands before `|-`, or the name in the type's equation.
  Span network;
};

// A session as it was written: nothing is merged and branches keep their order.
struct Document {
  Session session;
  SourceMap places;
  std::vector<std::string> otherNames;  // Of the equations for networks and queues, which are expanded.
};

struct Reading {
  std::string source;  // The input as UTF-8, to which all spans refer.
  Format format = Format::Session;
  std::optional<Document> document;  // Absent if there is an error.
  std::vector<Diagnostic> diagnostics;
};

// Reads the bytes of a file or the text of an editor. Without a format, the content tells which.
Reading read(std::string_view bytes, std::optional<Format> format, Budget& budget);

// A step of a trace as typed, with its names normalised as in a document.
struct SpelledStep {
  std::string player;
  Action action = Action::Send;
  std::string peer;
  std::string label;
};

struct TraceReading {
  std::vector<SpelledStep> steps;
  std::string error;  // Empty if the whole text was read.
};

// Steps are split by white space, `,` or `·`.
TraceReading readTrace(std::string_view text);

}  // namespace racetrack
