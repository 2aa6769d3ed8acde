#include "cli/views.hpp"

namespace racetrack::cli {

void printConvert(Report& report, const answers::ConvertResult& result) { report.exported = &result.text; }

}  // namespace racetrack::cli
