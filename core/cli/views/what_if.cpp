#include "cli/views.hpp"

namespace racetrack::cli {

void printWhatIf(Report& report, const answers::WhatIfResult& result) {
  printHeadline(report, "experiment", result.message);
  const auto decision = [](bool accepted) { return accepted ? "accept the type" : "refuse the type"; };
  report.out.gap().table({{{"The real rules"}, {decision(result.acceptedBefore)}},
                          {{"The changed rules"}, {decision(result.accepted)}}});
  if (!result.wrong) return;
  report.out.heading("What goes wrong").put("  ").sentence(result.wrong->message).line();
  printEvidence(report, result.wrong->trace, result.wrong->cycle);
}

}  // namespace racetrack::cli
