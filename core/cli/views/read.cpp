#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {

void printRead(Report& report, const answers::ReadResult& result) {
  printHeadline(report, "read", "The document has no errors.");
  const std::string unnamed = result.hasType ? "given" : "none";
  report.out.gap().table(
      {{{"format"}, {result.format}},
       {{"participants"}, {result.participants.empty() ? "none" : join(result.participants, ", ")}},
       {{"network"},
        {result.hasNetwork  ? "given"
         : result.isProcess ? "none; it is a process alone"
                            : "none"}},
       {{"type"}, {result.typeName.empty() ? unnamed : result.typeName}}});
  if (result.constants.empty()) return;
  std::vector<std::string> constants;
  for (const answers::Constant& constant : result.constants)
    constants.push_back(constant.name + " = " + std::to_string(constant.value));
  report.out.gap().table({{{"constants"}, {join(constants, ", ")}}});
}

}  // namespace racetrack::cli
