#pragma once

#include "api/fields.hpp"
#include "api/racetrack.hpp"
#include "base/budget.hpp"
#include "base/diagnostic.hpp"

// The parts that answers share. wasm/types.ts says what each field means.
namespace racetrack {
class Job;
}

namespace racetrack::answers {

using Steps = std::vector<std::string>;

struct Span {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  std::string excerpt;
  RACETRACK_FIELDS(line, column, from, to, excerpt)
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
  std::optional<std::string> text;
  RACETRACK_FIELDS(title, edits, text)
};

struct Diagnostic : Span {
  Severity severity = Severity::Error;
  std::string code;
  std::string message;
  std::optional<Fix> fix;
  RACETRACK_FIELDS_AFTER(Span, severity, code, message, fix)
};

struct Mark : Span {
  std::string note;
  RACETRACK_FIELDS_AFTER(Span, note)
};

struct Channel {
  std::string from;
  std::string to;
  std::vector<std::string> messages;
  RACETRACK_FIELDS(from, to, messages)
};

struct Limit {
  std::variant<Resource, Is<"data">> resource;
  std::string message;
  RACETRACK_FIELDS(resource, message)
};

enum class WithoutData : std::uint8_t { Implementable, LeftWaiting, NotImplementable };
constexpr auto namesOf(WithoutData /*any*/) {
  return enumNames("implementable", "left-waiting", "not-implementable");
}

struct Unknown {
  Is<"unknown"> verdict;
  Limit limit;
  std::optional<bool> given;
  std::optional<WithoutData> withoutData{};
  RACETRACK_FIELDS(verdict, limit, given, withoutData)
};

struct Error {
  Is<"error"> verdict;
  RACETRACK_FIELDS(verdict)
};

struct OnProjection {
  std::string message;
  std::vector<std::string> optional;
  RACETRACK_FIELDS(message, optional)
};

// Every answer has these beside its own fields.
struct Common {
  std::uint32_t status = 0;
  std::string version;
  Map<std::variant<bool, std::string>> options;
  std::vector<Diagnostic> diagnostics;
  std::optional<std::vector<std::string>> protocols;
  std::optional<std::string> protocol;
  std::optional<std::vector<std::string>> examined;
  std::optional<OnProjection> projection;
  RACETRACK_FIELDS(status, version, options, diagnostics, protocols, protocol, examined, projection)
};

// What a command returns.
template <class Result>
struct Answered {
  Status status = Status::Holds;
  Result result;
};

inline Status holdsIf(bool holds) { return holds ? Status::Holds : Status::Fails; }

}  // namespace racetrack::answers
