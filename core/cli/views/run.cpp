#include "cli/views.hpp"

namespace racetrack::cli {

void printRun(Report& report, const answers::RunResult& result) {
  printHeadline(report, nameOf(result.outcome), result.message);
  Table outcomes;
  for (const Outcome outcome :
       {Outcome::Finished, Outcome::Orphans, Outcome::Locked, Outcome::Violated, Outcome::Running}) {
    if (!result.outcomes || (*result.outcomes)[outcome] == 0) continue;
    outcomes.push_back(
        {{std::string(nameOf(outcome))},
         {std::to_string((*result.outcomes)[outcome])},
         {"first with --seed " + std::to_string(result.firstSeeds.value()[outcome].value()), Style::Faint}});
  }
  printSection(report, "Outcomes", outcomes);
  Table waits;
  for (const auto& [participant, steps] : result.longestWait)
    waits.push_back({{participant, Style::Strong}, {counted(steps, "step")}});
  printSection(report, "Longest wait", waits);
  // Of many good runs, the first tells nothing.
  if (result.outcomes && report.status == Status::Holds) return;
  printTrace(report, "The run with seed " + std::to_string(result.seed), result.trace);
}

}  // namespace racetrack::cli
