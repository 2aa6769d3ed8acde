#pragma once

#include "api/fields.hpp"
#include "api/racetrack.hpp"
#include "base/budget.hpp"
#include "base/diagnostic.hpp"

// The parts that answers share. A `///` comment goes into the TypeScript types.
namespace racetrack {
class Job;
}

namespace racetrack::answers {

using Steps = std::vector<std::string>;

/// A place in the text. `line` and `column` count from 1; `from` and `to` are UTF-16 offsets.
struct Span {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  /// The source line, and a line of carets under the span.
  std::string excerpt;
  /// If the request has `other`: which text it is in, as `files` calls it, or else `text`, `other`, `other
  /// 2`.
  std::optional<std::string> file{};
  RACETRACK_FIELDS(line, column, from, to, excerpt, file)
};

struct Edit {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  std::string insert;
  RACETRACK_FIELDS(from, to, insert)
};

struct Fix {
  std::string title;
  std::vector<Edit> edits;
  /// The whole text with the edits made. Left out for a text over 64 KiB.
  std::optional<std::string> text;
  RACETRACK_FIELDS(title, edits, text)
};

struct Diagnostic : Span {
  Severity severity = Severity::Error;
  std::string code;
  std::string message;
  std::optional<Fix> fix;
  /// If the text has two likely meanings: the fix for the second.
  std::optional<Fix> otherFix{};
  RACETRACK_FIELDS_AFTER(Span, severity, code, message, fix, otherFix)
};

/// A place that explains a refusal.
struct Mark : Span {
  /// What stands there, such as "the dead branch".
  std::string note;
  RACETRACK_FIELDS_AFTER(Span, note)
};

struct Channel {
  std::string from;
  std::string to;
  /// Labels, oldest first.
  std::vector<std::string> messages;
  RACETRACK_FIELDS(from, to, messages)
};

struct Limit {
  /// `data`: the protocol has conditions on data, so no budget would settle it.
  std::variant<Resource, Is<"data">> resource;
  /// What is in the way, and how to lift it.
  std::string message;
  /// Of a search for violations: how far it had come. `message` opens with this sentence.
  std::optional<std::string> covered{};
  RACETRACK_FIELDS(resource, message, covered)
};

enum class WithoutData : std::uint8_t { Implementable, LeftWaiting, NotImplementable };
constexpr auto namesOf(WithoutData /*any*/) {
  return enumNames("implementable", "left-waiting", "not-implementable");
}

struct Unknown {
  Is<"unknown"> verdict;
  Limit limit;
  /// From `check`, once the document has been read.
  std::optional<bool> given;
  /// With the resource `data`: what `project` says under `ignoreData`.
  std::optional<WithoutData> withoutData{};
  RACETRACK_FIELDS(verdict, limit, given, withoutData)
};

struct Error {
  Is<"error"> verdict;
  RACETRACK_FIELDS(verdict)
};

/// An assertion, with its place.
struct Asserted : Span {
  /// As it is written. Under a `for`, with its values.
  std::string text;
  /// Null if the search did not settle it.
  Nullable<bool> holds;
  std::string message;
  /// A run to where it fails. For `possibly`, to where it holds.
  std::optional<Steps> trace;
  /// How things stand at the end of `trace`.
  std::vector<std::string> details;
  /// Those whom it speaks of, sorted.
  std::vector<std::string> participants;
  /// If `never A and B` holds only because one side alone never does.
  std::optional<std::string> note;
  RACETRACK_FIELDS_AFTER(Span, text, holds, message, trace, details, participants, note)
};

/// An assertion fails, or a value leaves its range.
struct Violated {
  Is<"violated"> verdict;
  std::uint64_t states = 0;
  std::string message;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  /// Which of `assertions` this is about. Absent for a range.
  std::optional<std::uint32_t> assertion;
  /// Empty for a `possibly` that fails, which no run can show.
  Steps trace;
  /// Those whom the assertion speaks of, or the one who stops.
  std::vector<std::string> participants;
  /// All that hold messages after `trace`.
  std::vector<Channel> channels;
  RACETRACK_FIELDS(verdict, states, message, details, spans, assertion, trace, participants, channels)
};

struct OnProjection {
  std::string message;
  std::vector<std::string> optional;
  RACETRACK_FIELDS(message, optional)
};

using SwitchValues = Map<std::variant<bool, std::string>>;

/// Every answer has these beside its own fields.
struct Common {
  /// The exit status: 0 it holds, 1 it does not, 2 bad input, 3 unknown, 4 a bug of ours.
  Status status = Status::Holds;
  /// The release that gave the answer, such as `0.2.0`.
  std::string version;
  /// The switches that the command heeds, as the request had them.
  SwitchValues options;
  std::vector<Diagnostic> diagnostics;
  /// If the text names its protocols, as Scribble does: all of them, even if it has errors.
  std::optional<std::vector<std::string>> protocols;
  /// The one that was taken. Absent if the request named one that is not there.
  std::optional<std::string> protocol;
  /// If several were looked at: those, in order. They stop at the first that fails.
  std::optional<std::vector<std::string>> examined;
  /// The text is a type alone that is implementable, and the answer is about its projection.
  std::optional<OnProjection> projection;
  /// From `verify` and `check`, if the text has any: each in order, whatever the verdict.
  std::optional<std::vector<Asserted>> assertions;
  /// The family has too many subsets to write out, so only `verify` and `read` take it.
  std::optional<std::true_type> keptSets;
  RACETRACK_FIELDS(status, version, options, diagnostics, protocols, protocol, examined, projection,
                   assertions, keptSets)
};

// What a command returns.
template <class Result>
struct Answered {
  Status status = Status::Holds;
  Result result;
};

inline Status holdsIf(bool holds) { return holds ? Status::Holds : Status::Fails; }

}  // namespace racetrack::answers
