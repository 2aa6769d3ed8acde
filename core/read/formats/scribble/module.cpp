#include "read/formats/scribble/module.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "read/formats/scribble/flow.hpp"
#include "read/formats/scribble/locals.hpp"
#include "read/parse/crashes.hpp"

namespace racetrack::reader::scribble {
namespace {

Digraph callsAmong(const std::vector<Protocol>& protocols, const Symbols& symbols, Budget& budget) {
  Digraph calls(budget);
  std::vector<std::uint32_t> protocolOf(symbols.size(), kNone);
  for (const Protocol& protocol : protocols) protocolOf[protocol.name] = calls.addNode();
  for (std::uint32_t caller = 0; caller < protocols.size(); ++caller) {
    calls.open(caller);
    for (const Instruction& instruction : protocols[caller].body) {
      if (instruction.step == Step::Call && protocolOf[instruction.name] != kNone)
        calls.addEdge(caller, protocolOf[instruction.name]);
    }
  }
  return calls;
}

// Those that no other calls. Where some call only each other, those of them that are not `aux`, or else all.
std::vector<bool> mainsOf(const std::vector<Protocol>& protocols, const Digraph& calls) {
  const Components circles(calls);
  std::vector<bool> called(circles.count());
  std::vector<bool> allAuxiliary(circles.count(), true);
  for (std::uint32_t caller = 0; caller < protocols.size(); ++caller) {
    if (!protocols[caller].auxiliary) allAuxiliary[circles.of(caller)] = false;
    for (const std::uint32_t callee : calls.successors(caller)) {
      if (circles.of(callee) != circles.of(caller)) called[circles.of(callee)] = true;
    }
  }
  std::vector<bool> mains;
  for (std::uint32_t at = 0; at < protocols.size(); ++at)
    mains.push_back(!called[circles.of(at)] && (!protocols[at].auxiliary || allAuxiliary[circles.of(at)]));
  return mains;
}

// The last main one that is not `aux` and has no parameters, or else the last that comes nearest to that.
std::uint32_t defaultOf(const std::vector<Protocol>& protocols, const std::vector<bool>& mains) {
  const auto rank = [&](std::uint32_t at) {
    return (mains[at] ? 4 : 0) + (protocols[at].auxiliary ? 0 : 2) +
           (protocols[at].parameters.empty() ? 1 : 0);
  };
  std::uint32_t best = 0;
  for (std::uint32_t at = 1; at < protocols.size(); ++at) {
    if (rank(at) >= rank(best)) best = at;
  }
  return best;
}

std::uint32_t choose(const std::vector<Protocol>& protocols, const std::vector<bool>& mains,
                     std::string_view wanted, const Tokens& tokens, Report& report) {
  if (protocols.empty()) {
    if (report.failed()) throw Abandoned{};
    report.fatal("no-session", tokens.span(0),
                 "this module declares no global protocol, and imports are not followed");
  }
  if (wanted.empty()) return defaultOf(protocols, mains);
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
                   "conditions on data are not checked; without them every branch counts as possible");
  }
}

void addAsides(const Protocol& used, Asides& asides) {
  if (!asides.condition) asides.condition = used.condition;
  for (const Instruction& instruction : used.body) {
    if (instruction.connects) asides.connections.push_back(instruction.span);
  }
}

// Once a protocol speaks of crashes at all, each role of its own header that is not `reliable` may crash.
void addCrashes(const std::vector<Protocol>& protocols, const Protocol& chosen, const Flow& flow,
                const Symbols& symbols, Asides& asides, Report& report) {
  bool spoken = false;
  for (std::size_t at = 0; at < protocols.size(); ++at)
    spoken = spoken || (flow.used[at] && protocols[at].unreliable.size() < protocols[at].roles.size());
  std::set<Symbol> unreliable;
  for (const DeclaredRole& role : chosen.unreliable) unreliable.insert(role.name);
  for (const Point& point : flow.points) {
    if (point.step != Step::Send || !isCrash(symbols[point.label])) continue;
    spoken = true;
    checkCrashBranch(symbols[point.label], symbols[point.actor], unreliable.contains(point.actor),
                     "take its `reliable` away", point.span, report);
  }
  if (!spoken || unreliable.empty() || report.failed()) return;
  std::string names;
  for (const DeclaredRole& role : chosen.unreliable) {
    asides.mayCrash.push_back(symbols[role.name]);
    names += (names.empty() ? "" : ", ") + symbols[role.name];
  }
  asides.firstMayCrash = chosen.unreliable[0].span;
  report.warning("scribble-crash", asides.firstMayCrash,
                 "a role that is not `reliable` may crash, so verdicts are about the projection with " +
                     inBackticks("may crash " + names) + ", in which no input is optional");
}

void listProtocols(const std::vector<Protocol>& protocols, const std::vector<bool>& mains,
                   const Symbols& symbols, Module& module, Report& report) {
  std::vector<bool> declared(symbols.size());
  for (std::size_t at = 0; at < protocols.size(); ++at) {
    const Protocol& protocol = protocols[at];
    const std::string& name = symbols[protocol.name];
    if (declared[protocol.name]) {
      report.error("duplicate-name", protocol.span,
                   inBackticks(name) + " is defined twice; rename or remove one protocol");
      continue;
    }
    declared[protocol.name] = true;
    module.protocols.push_back({name, protocol.whole, {}, mains[at]});
    for (const Symbol role : protocol.roles) module.protocols.back().roles.push_back(symbols[role]);
  }
}

Tree globalTypeOf(const Flow& flow, const Protocol& chosen, Symbols symbols, Report& report, Budget& budget) {
  Tree tree;
  tree.symbols = std::move(symbols);
  merge(flow, chosen, tree, report, budget);
  tree.definitions[0].usedAsType = true;
  const std::uint32_t body = tree.add(
      {.shape = Shape::Name, .name = tree.definitions[0].name, .definition = 0, .span = chosen.span});
  tree.statements.push_back(
      {.span = chosen.span, .body = body, .bodySpan = chosen.span, .endTerm = body + 1});
  tree.roles = chosen.roles;
  tree.arrows = true;
  refuseChoicesByPayload(flow, tree.symbols, report, budget);
  return tree;
}

}  // namespace

Parsed parseModule(Tokens& tokens, std::string_view wanted, Module& module, Report& report, Budget& budget) {
  const std::vector<Protocol> protocols = parseProtocols(tokens, report, budget);
  const bool local = std::any_of(protocols.begin(), protocols.end(),
                                 [](const Protocol& protocol) { return protocol.local; });
  const LocalSessions sessions = local ? gatherSessions(protocols, tokens.symbols, report) : LocalSessions{};
  const std::vector<Protocol>& offered = local ? sessions.outlines : protocols;
  const std::vector<bool> mains = mainsOf(offered, callsAmong(offered, tokens.symbols, budget));
  listProtocols(offered, mains, tokens.symbols, module, report);
  const std::uint32_t chosen = choose(offered, mains, wanted, tokens, report);
  module.taken = tokens.symbols[offered[chosen].name];
  if (local) {
    std::vector<bool> used(protocols.size());
    Tree tree =
        networkOf(protocols, sessions, mains, chosen, used, std::move(tokens.symbols), report, budget);
    for (std::size_t at = 0; at < protocols.size(); ++at) warn(protocols[at], used[at], tree.symbols, report);
    return {std::move(tree)};
  }
  const Flow flow = expand(protocols, chosen, tokens.symbols, report, budget);
  for (std::size_t at = 0; at < protocols.size(); ++at) {
    warn(protocols[at], flow.used[at], tokens.symbols, report);
    if (flow.used[at]) addAsides(protocols[at], module.asides);
  }
  addCrashes(protocols, protocols[chosen], flow, tokens.symbols, module.asides, report);
  return {globalTypeOf(flow, protocols[chosen], std::move(tokens.symbols), report, budget)};
}

}  // namespace racetrack::reader::scribble
