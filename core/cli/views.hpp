#pragma once

#include "api/commands.hpp"
#include "cli/report.hpp"

// Each command has a view, which sets out its answer for people.
namespace racetrack::cli {

#define RACETRACK_ROW(Name, ...) void print##Name(Report& report, const answers::Name##Result& result);
RACETRACK_COMMANDS(RACETRACK_ROW)
#undef RACETRACK_ROW

void printHarm(Report& report, const answers::Harm& harm);

void printReply(Report& report, const Reply& reply);
// One line: the verdict, or the first error.
void printMarked(Report& report, const Reply& reply);

}  // namespace racetrack::cli
