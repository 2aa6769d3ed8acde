#include "cli/report.hpp"
#include "cli/text.hpp"

namespace racetrack::cli {

void printViolated(Report& report, const answers::Violated& violated) {
  printHeadline(report, "violated", violated.message);
  printDetails(report, violated.details);
  printMarks(report, violated.spans);
  printEvidence(report, violated.trace);
  report.shown = violated.trace;
  printChannels(report, violated.channels);
}

void printAssertions(Report& report, const std::vector<answers::Asserted>& assertions) {
  Printer& out = report.out.heading("Assertions");
  for (const answers::Asserted& assertion : assertions) {
    const bool holds = assertion.holds.value_or(false);
    out.put("  ").put(!assertion.holds ? "open "
                      : holds          ? "holds"
                                       : "fails",
                      !assertion.holds ? Style::Doubtful
                      : holds          ? Style::Good
                                       : Style::Bad);
    out.put("  " + assertion.text.substr(0, assertion.text.find_first_of("\r\n")), Style::Notation).line();
    if (!holds) out.put("         ").sentence(assertion.message).line();
    if (assertion.note) out.put("         ").sentence(*assertion.note).line();
    if (!holds && assertion.trace && assertion.trace != report.shown)
      out.put("         " +
                  (report.replays ? replayCommand(report, *assertion.trace) : join(*assertion.trace, " · ")),
              Style::Faint)
          .line();
  }
}

}  // namespace racetrack::cli
