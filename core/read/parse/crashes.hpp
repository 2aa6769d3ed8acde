#pragma once

#include "read/text/report.hpp"

// mpstk and Scribble have variants in which roles crash. There `crash` is never an ordinary label, and to
// read it as one would be to judge another protocol.
namespace racetrack::reader {

// With any payload.
inline bool isCrash(std::string_view label) { return label == "crash" || label.starts_with("crash("); }

inline constexpr const char* kIfOrdinary = ". If it is an ordinary message, give it another label";

// A crash branch must have no payload, and be about a role that may crash. `remedy` makes the role one.
inline void checkCrashBranch(std::string_view label, std::string_view role, bool mayCrash, const char* remedy,
                             Span span, Report& report) {
  if (report.has("crash-branch", span) || (mayCrash && label == "crash")) return;
  report.error("crash-branch", span,
               (mayCrash ? "a crash carries nothing; take the payload out"
                         : inBackticks(role) + " cannot crash, so this never happens; " + remedy +
                               ", or take the branch out") +
                   std::string(kIfOrdinary));
}

}  // namespace racetrack::reader
