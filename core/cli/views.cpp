#include "cli/views.hpp"
#include <algorithm>

namespace racetrack::cli {
namespace {

std::string aboutChoice(const answers::Common& common, Status status) {
  const std::string& taken = common.protocol.value();
  const auto othersAmong = [&](const std::vector<std::string>& names) {
    std::vector<std::string> others;
    for (const std::string& name : names) {
      if (name != taken) others.push_back(backticked(name));
    }
    return others;
  };
  const std::string picks = "`--protocol` picks " + listed(othersAmong(common.protocols.value()), "or") + ".";
  if (!common.examined) return backticked(taken) + " is taken; " + picks;
  if (status == Status::Fails) return backticked(taken) + " is the first that fails; " + picks;
  if (status == Status::Unknown) return backticked(taken) + " is not settled; " + picks;
  return "Nothing fails in " + listed(othersAmong(*common.examined), "or") + ". What follows is about " +
         backticked(taken) + "; `--protocol` picks another.";
}

// What the answer is about, where that is not simply the file.
void printSubject(Report& report, const answers::Common& common) {
  Printer& out = report.exports() ? report.errors : report.out;
  const std::string file = report.invocation.files.size() > 1 ? report.fileLabel() + ": " : "";
  if (!report.protocol.empty() && report.invocation.request.protocol.empty())
    out.put(file + "protocol: ", Style::Strong).sentence(aboutChoice(common, report.status)).line();
  if (common.projection)
    out.put(file + "implementable: ", Style::Good).sentence(common.projection->message).line();
}

}  // namespace

void printReply(Report& report, const Reply& reply) {
  const answers::Common& common = reply.common();
  if (common.protocol && common.protocols.value().size() > 1) report.protocol = *common.protocol;
  for (const answers::Diagnostic& diagnostic : reply.diagnostics()) printDiagnostic(report, diagnostic);
  if (reply.status() != Status::BadInput) printSubject(report, common);
  if (const auto* unknown = reply.as<answers::Unknown>())
    printHeadline(report, "unknown", unknown->limit.message);
#define RACETRACK_ROW(Name, ...) \
  if (const auto* result = reply.as<answers::Name##Result>()) print##Name(report, *result);
  RACETRACK_COMMANDS(RACETRACK_ROW)
#undef RACETRACK_ROW
  if (common.assertions) printAssertions(report, *common.assertions);
}

void printMarked(Report& report, const Reply& reply) {
  const std::vector<answers::Diagnostic>& all = reply.diagnostics();
  const auto isError = [](const answers::Diagnostic& each) { return each.severity == Severity::Error; };
  const auto error = std::find_if(all.begin(), all.end(), isError);
  if (error == all.end()) {
    Report whole = report;
    printReply(whole, reply);
    report.out = std::move(whole.headline.value());
    return;
  }
  const std::string where = error->file == report.fileLabel() ? "" : " of " + error->file.value_or("");
  report.out.put(report.fileLabel() + ": ", Style::Strong).put("error", Style::Bad).put(": ");
  if (!error->excerpt.empty()) report.out.put("line " + std::to_string(error->line) + where + ": ");
  report.out.sentence(error->message).line();
}

}  // namespace racetrack::cli
