#pragma once

#include "read/text/tokens.hpp"

// mpstk and Scribble have variants in which roles crash. To read those without crashes would be to judge
// another protocol.
namespace racetrack::reader {

inline void refuseCrashes(Span span, const std::string& construct, std::string_view advice, Report& report) {
  report.error("unsupported-construct", span,
               construct + " is not supported: nobody crashes in this calculus" + std::string(advice));
}

inline void refuseIfCrash(const Tokens& tokens, std::uint32_t label, Report& report) {
  if (tokens.name(label) != "crash") return;
  refuseCrashes(tokens.span(label), "`crash`, the detection of a crashed role,",
                "; if it is an ordinary message, give it another label", report);
}

}  // namespace racetrack::reader
