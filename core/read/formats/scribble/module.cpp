#include "read/formats/scribble/module.hpp"

#include <string>
#include <utility>

#include "base/on_demand.hpp"
#include "read/formats/scribble/flow.hpp"

namespace racetrack::reader::scribble {
namespace {

// The last that is not `aux` and has no parameters, or else the last that comes nearest to that.
std::uint32_t defaultOf(const std::vector<Protocol>& protocols) {
  const auto rank = [&](std::uint32_t at) {
    return (protocols[at].auxiliary ? 0 : 2) + (protocols[at].parameters.empty() ? 1 : 0);
  };
  std::uint32_t best = 0;
  for (std::uint32_t at = 1; at < protocols.size(); ++at) {
    if (rank(at) >= rank(best)) best = at;
  }
  return best;
}

std::uint32_t choose(const std::vector<Protocol>& protocols, std::string_view wanted, const Tokens& tokens,
                     Report& report) {
  if (protocols.empty()) {
    if (report.failed()) throw Abandoned{};
    report.fatal("no-session", tokens.span(0),
                 "this module declares no global protocol, and imports are not followed");
  }
  if (wanted.empty()) return defaultOf(protocols);
  constexpr std::uint32_t kMostListed = 8;
  std::string names;
  for (std::uint32_t at = 0; at < protocols.size(); ++at) {
    const std::string& name = tokens.symbols[protocols[at].name];
    if (name == wanted) return at;
    if (at <= kMostListed) names += (at == 0 ? "" : ", ") + (at == kMostListed ? "…" : inBackticks(name));
  }
  report.fatal("unknown-protocol", protocols[0].span,
               "there is no protocol " + inBackticks(wanted) + "; this text has " + names);
}

void warn(const Protocol& protocol, bool used, const Symbols& symbols, Report& report) {
  if (!used && !protocol.errors.empty()) {
    report.warning("other-protocol", protocol.errors[0].span,
                   inBackticks(symbols[protocol.name]) +
                       " is not used here, and could not be read: " + protocol.errors[0].message);
  }
  if (used && protocol.connection) {
    report.warning("scribble-connection", *protocol.connection,
                   "`connect` is read as a message and `disconnect` as nothing; Scribble's are synchronous, "
                   "so verdicts may differ");
  }
  if (used && protocol.condition) {
    report.warning("scribble-condition", *protocol.condition,
                   "conditions on data are ignored: every branch counts as possible");
  }
}

}  // namespace

RACETRACK_ON_DEMAND Parsed parseModule(Tokens& tokens, std::string_view wanted, Report& report,
                                       Budget& budget) {
  const std::vector<Protocol> protocols = parseProtocols(tokens, report, budget);
  Parsed parsed;
  try {
    std::vector<bool> declared(tokens.symbols.size());
    for (const Protocol& protocol : protocols) {
      const std::string& name = tokens.symbols[protocol.name];
      if (declared[protocol.name])
        report.error("duplicate-name", protocol.span,
                     inBackticks(name) + " is defined twice; rename or remove one protocol");
      if (!declared[protocol.name]) parsed.protocols.push_back(name);
      declared[protocol.name] = true;
    }
    const std::uint32_t chosen = choose(protocols, wanted, tokens, report);
    parsed.protocol = tokens.symbols[protocols[chosen].name];
    const Flow flow = expand(protocols, chosen, tokens.symbols, report, budget);
    for (std::size_t at = 0; at < protocols.size(); ++at)
      warn(protocols[at], flow.used[at], tokens.symbols, report);
    parsed.tree = merge(flow, protocols[chosen], std::move(tokens.symbols), report, budget);
  } catch (const Abandoned&) {
    // The names are still wanted, to pick another protocol by.
    parsed.tree = {};
  }
  return parsed;
}

}  // namespace racetrack::reader::scribble
