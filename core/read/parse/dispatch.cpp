#include "read/parse/dispatch.hpp"

namespace racetrack::reader {

Parsed parseWith(const Reader& format, Tokens& tokens, std::string_view protocol, Module& module,
                 Report& report, Budget& budget) {
  if (tokens.size() == 0) {
    report.fatal("no-session", {},
                 std::string(tokens.comments.empty() ? "the file is empty" : "the file holds only comments") +
                     "; a session looks like `p[q!l] || q[p?l]`");
  }
  if (format.parseModule != nullptr) return format.parseModule(tokens, protocol, module, report, budget);
  Parsed parsed = format.parse(tokens, report, budget);
  if (!protocol.empty() && !report.failed()) {
    report.error("unknown-protocol", tokens.span(0),
                 "there is no protocol " + inBackticks(protocol) +
                     ": this text has no named protocols to choose from");
  }
  return parsed;
}

}  // namespace racetrack::reader
