#include "cli/views.hpp"

namespace racetrack::cli {

void printReply(Report& report, const Reply& reply) {
  for (const answers::Diagnostic& diagnostic : reply.diagnostics()) printDiagnostic(report, diagnostic);
  if (const auto* unknown = reply.as<answers::Unknown>())
    printHeadline(report, "unknown", unknown->limit.message);
#define RACETRACK_ROW(Name, ...) \
  if (const auto* result = reply.as<answers::Name##Result>()) return print##Name(report, *result);
  RACETRACK_COMMANDS(RACETRACK_ROW)
#undef RACETRACK_ROW
}

}  // namespace racetrack::cli
