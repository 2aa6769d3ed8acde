#include "read/formats/scribble/locals.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "read/formats/scribble/flow.hpp"
#include "read/parse/crashes.hpp"
#include "read/parse/entries.hpp"

namespace racetrack::reader::scribble {
namespace {

Symbol sessionName(const Protocol& protocol, Symbols& symbols) {
  const std::string name = symbols[protocol.name];
  const std::string suffix = '_' + symbols[protocol.roles[protocol.self]];
  const bool marked = name.size() > suffix.size() && name.ends_with(suffix);
  return marked ? symbols.intern(name.substr(0, name.size() - suffix.size())) : protocol.name;
}

std::vector<std::uint32_t> playersOf(const std::vector<Protocol>& protocols, const LocalSessions& sessions,
                                     const std::vector<bool>& mains, std::uint32_t chosen,
                                     const Symbols& symbols, Report& report, Budget& budget) {
  std::vector<std::uint32_t> players = sessions.members[chosen];
  std::vector<std::uint32_t> sessionOf(symbols.size(), kNone);  // By role.
  for (const Symbol role : sessions.outlines[chosen].roles) sessionOf[role] = chosen;
  std::vector<bool> wanted(symbols.size());
  for (std::size_t seen = 0; seen < players.size();) {
    for (; seen < players.size(); ++seen) {
      for (const Symbol role : protocols[players[seen]].roles) wanted[role] = true;
    }
    for (std::uint32_t other = 0; other < mains.size(); ++other) {
      bool needed = false;
      bool apart = mains[other];
      for (const Symbol role : sessions.outlines[other].roles) {
        budget.tick();
        needed = needed || wanted[role];
        apart = apart && !isOneOf(sessionOf[role], chosen, other);
      }
      if (!needed || !apart) continue;
      for (const Symbol role : sessions.outlines[other].roles) {
        if (std::exchange(sessionOf[role], other) == kNone) continue;
        report.fatal("duplicate-participant", sessions.outlines[other].span,
                     "this is a second local protocol that could play " + inBackticks(symbols[role]) +
                         " beside " + inBackticks(symbols[sessions.outlines[chosen].name]) +
                         "; keep one, or pick it with `--protocol`");
      }
      players.insert(players.end(), sessions.members[other].begin(), sessions.members[other].end());
    }
  }
  std::sort(players.begin(), players.end());
  return players;
}

// The answers that allow for these are all about a projection.
void refuseAsides(const Protocol& protocol, Report& report) {
  const auto refuse = [&](Span span, const std::string& construct) {
    report.fatal(
        "unsupported-construct", span,
        construct + " is not supported in a local protocol: leave it out, or give the global protocol");
  };
  if (protocol.condition) refuse(*protocol.condition, "a condition on data");
  if (protocol.connection) refuse(*protocol.connection, "a connection");
  if (protocol.unreliable.size() < protocol.roles.size()) refuse(protocol.span, "`reliable`");
}

}  // namespace

LocalSessions gatherSessions(const std::vector<Protocol>& protocols, Symbols& symbols, Report& report) {
  LocalSessions sessions;
  Symbols names;
  std::set<std::pair<std::uint32_t, Symbol>> played;
  std::vector<Symbol> sessionNamed(symbols.size(), kNone);  // By the name of a protocol.
  for (std::uint32_t at = 0; at < protocols.size(); ++at) {
    const Protocol& protocol = protocols[at];
    if (!protocol.local) {
      report.fatal("unsupported-construct", protocol.span,
                   "a global protocol beside local ones is not supported: give the one, or the others");
    }
    if (protocol.self == kNone)
      report.fatal(protocol.errors[0].code, protocol.errors[0].span, protocol.errors[0].message);
    const Symbol name = sessionNamed[protocol.name] = sessionName(protocol, symbols);
    const std::uint32_t session = names.intern(symbols[name]);
    if (session == sessions.outlines.size()) {
      sessions.outlines.push_back(
          {.name = name, .span = protocol.span, .whole = protocol.whole, .auxiliary = protocol.auxiliary});
      sessions.members.emplace_back();
    }
    const Symbol role = protocol.roles[protocol.self];
    if (!played.emplace(session, role).second) {
      report.fatal("duplicate-name", protocol.span,
                   inBackticks(symbols[name]) + " is defined twice at " + inBackticks(symbols[role]) +
                       "; rename or remove one protocol");
    }
    sessions.outlines[session].roles.push_back(role);
    sessions.outlines[session].whole.end = protocol.whole.end;
    sessions.members[session].push_back(at);
  }
  for (std::size_t session = 0; session < sessions.outlines.size(); ++session) {
    for (const std::uint32_t member : sessions.members[session]) {
      for (const Instruction& instruction : protocols[member].body) {
        if (instruction.step == Step::Call && sessionNamed[instruction.name] != kNone)
          sessions.outlines[session].body.push_back(
              {.step = Step::Call, .name = sessionNamed[instruction.name]});
      }
    }
  }
  return sessions;
}

Tree networkOf(const std::vector<Protocol>& protocols, const LocalSessions& sessions,
               const std::vector<bool>& mains, std::uint32_t chosen, std::vector<bool>& used, Symbols symbols,
               Report& report, Budget& budget) {
  Tree tree;
  tree.symbols = std::move(symbols);
  std::vector<std::uint32_t> participants;
  for (const std::uint32_t player :
       playersOf(protocols, sessions, mains, chosen, tree.symbols, report, budget)) {
    const Protocol& protocol = protocols[player];
    const Flow flow = expand(protocols, player, tree.symbols, report, budget);
    for (std::size_t at = 0; at < protocols.size(); ++at) {
      budget.tick();
      if (!flow.used[at]) continue;
      used[at] = true;
      refuseAsides(protocols[at], report);
    }
    for (const Point& point : flow.points) {
      if (point.step == Step::Send && isCrash(tree.symbols[point.label]))
        report.fatal("unsupported-construct", point.span,
                     std::string("`crash` is not supported in a local protocol") + kIfOrdinary);
    }
    const std::uint32_t process = merge(flow, protocol, tree, report, budget);
    refuseChoicesByPayload(flow, tree.symbols, report, budget);
    participants.push_back(tree.add({.shape = Shape::Located,
                                     .name = protocol.roles[protocol.self],
                                     .inner = process,
                                     .span = protocol.span}));
  }
  addNetwork(tree, participants, sessions.outlines[chosen].whole);
  refuseMissingRoles(tree, "local protocol",
                     "put the local protocols of all roles together, in one text or by `--with`", report);
  return tree;
}

}  // namespace racetrack::reader::scribble
