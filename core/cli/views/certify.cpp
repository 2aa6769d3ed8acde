#include "cli/views.hpp"

namespace racetrack::cli {

void printCertify(Report& report, const answers::CertifyResult& result) {
  printHeadline(report, result.missing.empty() ? "certified" : "incomplete", result.message);
  for (const std::string& missing : result.missing)
    report.errors.put("missing: ", Style::Doubtful).sentence(missing).line();
  report.exported = &result.text;
}

}  // namespace racetrack::cli
