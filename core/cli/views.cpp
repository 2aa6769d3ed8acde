#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

// What the answer is about, where that is not simply the file.
void printSubject(Report& report, const answers::Common& common) {
  const Request& request = report.invocation.request;
  Printer& out = report.exports() ? report.errors : report.out;
  const std::string file = report.invocation.files.size() > 1 ? report.fileLabel() + ": " : "";
  if (common.protocol && common.protocols.value().size() > 1 && request.protocol.empty()) {
    std::vector<std::string> others;
    for (const std::string& name : *common.protocols) {
      if (name != *common.protocol) others.push_back(backticked(name));
    }
    out.put(file + "protocol: ", Style::Strong)
        .sentence(backticked(*common.protocol) + " is taken; `--protocol` picks " + listed(others, "or") +
                  ".")
        .line();
  }
  if (common.projection)
    out.put(file + "implementable: ", Style::Good).sentence(common.projection->message).line();
}

}  // namespace

void printReply(Report& report, const Reply& reply) {
  for (const answers::Diagnostic& diagnostic : reply.diagnostics()) printDiagnostic(report, diagnostic);
  if (reply.status() != Status::BadInput) printSubject(report, reply.common());
  if (const auto* unknown = reply.as<answers::Unknown>())
    printHeadline(report, "unknown", unknown->limit.message);
#define RACETRACK_ROW(Name, ...) \
  if (const auto* result = reply.as<answers::Name##Result>()) return print##Name(report, *result);
  RACETRACK_COMMANDS(RACETRACK_ROW)
#undef RACETRACK_ROW
}

}  // namespace racetrack::cli
