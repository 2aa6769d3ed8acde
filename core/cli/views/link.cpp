#include "cli/views.hpp"

namespace racetrack::cli {

void printLink(Report& report, const answers::LinkResult& result) { report.exported = &result.text; }

}  // namespace racetrack::cli
