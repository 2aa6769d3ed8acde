#include "cli/views.hpp"

namespace racetrack::cli {

void printChart(Report& report, const answers::ChartResult& result) {
  const Request& request = report.invocation.request;
  if (request.trace.empty()) report.errors.sentence(result.message).line();
  report.exported = &result.text;
}

}  // namespace racetrack::cli
