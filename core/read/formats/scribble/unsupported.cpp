#include "read/formats/scribble/unsupported.hpp"

#include <array>

#include "read/formats/scribble/grammar.hpp"

namespace racetrack::reader::scribble {
namespace {

struct Construct {
  std::string_view word;
  const char* why;
};

constexpr const char* kFixedRoles = "a session here has a fixed set of roles; use `do`";
constexpr std::array kConstructs{
    Construct{"interruptible", "a role here either sends or waits, and cannot be interrupted"},
    Construct{"wrap", "channels here have no layers; leave it out"},
    Construct{"foreach", "write out each role and its messages"},
    Construct{"nested", kFixedRoles},
};

bool refuse(Span span, const std::string& construct, const char* why, Report& report) {
  report.error("unsupported-construct", span, construct + " is not supported: " + why);
  return true;
}

}  // namespace

bool refuseUnsupportedStatement(const Tokens& tokens, std::uint32_t at, Report& report) {
  if (!isName(tokens.kind(at))) return false;
  if (matches<Name, Name, Name>(tokens, at) && tokens.name(at + 1) == "calls")
    return refuse(tokens.span(at + 1), "`calls`", kFixedRoles, report);
  // Any of the words may also be a label, or a role.
  if (matches<Name, opt<one<'('>, Contents<>, one<')'>>, one<kFrom, kTo, kConnect, kArrow>>(tokens, at))
    return false;
  if (tokens.name(at) == "mixed") {
    return refuse(tokens.span(at), "Scribble's mixed choice",
                  "one role makes each choice of a global type; write the roles as processes, which may mix "
                  "inputs and outputs",
                  report);
  }
  for (const Construct& construct : kConstructs) {
    if (tokens.name(at) == construct.word)
      return refuse(tokens.span(at), inBackticks(construct.word), construct.why, report);
  }
  return false;
}

bool explainConstruct(const Tokens& tokens, std::uint32_t at, Report& report) {
  const bool afterName = isName(tokens.kind(at - 1));
  if (afterName && matches<one<kAtSign>, Name>(tokens, at)) {
    return refuse(tokens.span(at - 1, at + 1), "delegation",
                  "the calculus cannot send a session in a message", report);
  }
  if (matches<one<'('>, Path, one<kAtSign>>(tokens, at)) return explainConstruct(tokens, at + 2, report);
  const bool afterRole = afterName && isOneOf(tokens.kind(at - 2), kRole, kFrom, kTo, kAt);
  if (afterRole && tokens.kind(at) == '[')
    return refuse(tokens.span(at - 1, at), "an indexed role", "write out each role and its messages", report);
  if (afterName && tokens.kind(at) == kAs)
    return refuse(tokens.span(at), "a second name for a parameter", "leave out the `as`", report);
  for (const std::uint32_t word : {at, at - 1}) {
    if (isName(tokens.kind(word)) && isName(tokens.kind(word + 1)) && tokens.kind(word + 2) == ';' &&
        (tokens.name(word) == "accept" || tokens.name(word) == "request" || tokens.kind(word) == kConnect))
      return refuse(tokens.span(word), "a connection in a local protocol", "write it as a message", report);
  }
  return false;
}

}  // namespace racetrack::reader::scribble
