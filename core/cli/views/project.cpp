#include <utility>

#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

void printProjection(Report& report, const answers::Implementable& result) {
  printHeadline(report, "implementable", result.message);
  for (const answers::Role& role : result.roles) {
    report.out.heading(role.participant + (role.why ? " (optional)" : ""))
        .block(role.process, Style::Notation);
    if (role.why) report.out.put("  ").sentence(*role.why).line();
  }
}

void printProjection(Report& report, const answers::LeftWaiting& result) {
  printHeadline(report, "left waiting", result.message);
  Printer& out = report.exports() ? report.errors : report.out;
  if (!report.exports()) {
    printDetails(report, result.details);
    printMarks(report, result.spans);
    // A type that leaves somebody out is not bounded, so only a fair one moves.
    Invocation fair = report.invocation;
    fair.request.fair = true;
    const Report replay{fair,           report.file, report.status,  Printer(false),
                        Printer(false), nullptr,     report.protocol};
    out.heading("The run that leads there")
        .block(join(result.trace, " · "), Style::Notation)
        .block(replayCommand(replay, result.trace), Style::Faint);
  }
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> flags;
  for (const std::string& role : result.waiting) flags.push_back("--optional " + shellWord(role));
  const std::string allowing = flags.size() > kMostNamed ? "--optional '*'" : join(flags, " ");
  out.gap()
      .sentence("If waiting for ever is meant, as for a server, allow it with " + backticked(allowing) + ".")
      .line();
}

void printProjection(Report& report, const answers::LockedProjection& result) {
  printHeadline(report, "locked", result.message);
  printDetails(report, result.details);
  printMarks(report, result.spans);
  printEvidence(report, result.trace);
}

void printProjection(Report& report, const answers::NotImplementable& result) {
  printHeadline(report, "not implementable", result.message);
  if (report.exports()) return;
  printDetails(report, result.details);
  printMarks(report, result.spans);
  if (!result.runs) {
    if (!result.trace.empty())
      report.out.heading("The run that leads there").block(join(result.trace, " · "), Style::Notation);
    return;
  }
  const char* title = "The first run";
  for (const answers::Lookalike& run : *result.runs) {
    const auto moment = run.trace.begin() + run.moment;
    report.out.heading(std::exchange(title, "The second run"));
    if (run.moment > 0) report.out.block(join({run.trace.begin(), moment}, " · "), Style::Notation);
    report.out.put("  ").sentence(run.message).line();
  }
}

}  // namespace

void printProject(Report& report, const answers::ProjectResult& result) {
  std::visit([&](const auto& one) { printProjection(report, one); }, result);
}

}  // namespace racetrack::cli
