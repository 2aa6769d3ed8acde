#include "read/resolve/peers.hpp"

#include <algorithm>
#include <string>

namespace racetrack::reader {
namespace {

constexpr std::uint32_t kSeveral = kNone - 1;

// For each process node, the one participant that reaches it, or `kNone`, or `kSeveral`.
std::vector<std::uint32_t> owners(const Session& session, Budget& budget) {
  const ProcessGraph& graph = session.processes.graph;
  std::vector<std::uint32_t> ownerOf(graph.size(), kNone);
  std::vector<ProcessId> work;
  const auto reach = [&](ProcessId node, std::uint32_t owner) {
    std::uint32_t& known = ownerOf[index(node)];
    if (known == owner || known == kSeveral) return;
    known = known == kNone ? owner : kSeveral;
    work.push_back(node);
  };
  for (const Located& located : session.network) reach(located.process, index(located.participant));
  while (!work.empty()) {
    budget.tick();
    const ProcessId node = work.back();
    work.pop_back();
    for (const auto& branch : graph.branches(node)) reach(branch.next, ownerOf[index(node)]);
  }
  return ownerOf;
}

// Walks once from each process that suspects start with, and notes the first branch where each names itself.
void followSuspects(const ProcessGraph& graph, const std::vector<Located>& suspects,
                    std::vector<std::uint32_t>& selfBranch, Budget& budget) {
  std::vector<ProcessId> startOf(selfBranch.size());
  for (const Located& suspect : suspects) startOf[index(suspect.participant)] = suspect.process;
  std::vector<bool> walked(graph.size());
  std::vector<ProcessId> seenFrom(graph.size());
  for (const Located& suspect : suspects) {
    const ProcessId start = suspect.process;
    if (walked[index(start)]) continue;
    walked[index(start)] = true;
    for (std::vector<ProcessId> work{start}; !work.empty();) {
      const ProcessId node = work.back();
      work.pop_back();
      for (const auto& branch : graph.branches(node)) {
        budget.tick();
        std::uint32_t& first = selfBranch[index(branch.peer)];
        if (branch.hasPeer() && startOf[index(branch.peer)] == start)
          first = std::min(first, graph.numberOf(branch));
        if (seenFrom[index(branch.next)] != start) work.push_back(branch.next);
        seenFrom[index(branch.next)] = start;
      }
    }
  }
}

// For each participant, the first branch of its process that has it as the peer, or `kNone`.
std::vector<std::uint32_t> selfBranches(const Session& session, Budget& budget) {
  const ProcessGraph& graph = session.processes.graph;
  const std::vector<std::uint32_t> ownerOf = owners(session, budget);
  std::vector<std::uint32_t> selfBranch(session.names.participants.size(), kNone);
  std::vector<bool> namedInShared(selfBranch.size());
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    for (const auto& branch : graph.branches(idAt<ProcessId>(node))) {
      if (!branch.hasPeer()) continue;
      const std::uint32_t peer = index(branch.peer);
      if (ownerOf[node] == peer) selfBranch[peer] = std::min(selfBranch[peer], graph.numberOf(branch));
      if (ownerOf[node] == kSeveral) namedInShared[peer] = true;
    }
  }
  // Only one whom a shared process names can meet itself there.
  std::vector<Located> suspects;
  for (const Located& located : session.network) {
    if (namedInShared[index(located.participant)]) suspects.push_back(located);
  }
  followSuspects(graph, suspects, selfBranch, budget);
  return selfBranch;
}

void refuse(const Tree& tree, const std::string& participant, const Term& term, Report& report) {
  reportAt(tree, term, "self-message",
           "self message: " + inBackticks(participant) +
               (term.action == Action::Receive ? " waits for a message from itself"
                                               : " sends a message to itself") +
               "; the peer must be another participant",
           report);
}

}  // namespace

void refuseSelfMessages(const Tree& tree, const Document& document, Report& report, Budget& budget) {
  for (const Term& term : tree.terms) {
    if ((term.shape == Shape::Prefix || term.shape == Shape::Message) && term.name != kNone &&
        term.name == term.peer) {
      if (term.arrow && term.action == Action::Receive) continue;
      refuse(tree, tree.symbols[term.name], term, report);
    }
  }
  const Session& session = document.session;
  const ProcessGraph& graph = session.processes.graph;
  const std::vector<std::uint32_t> selfBranch = selfBranches(session, budget);
  for (std::uint32_t at = 1; at < graph.size(); ++at) {
    const auto node = idAt<ProcessId>(at);
    for (const auto& branch : graph.branches(node)) {
      if (!branch.hasPeer() || selfBranch[index(branch.peer)] != graph.numberOf(branch)) continue;
      const std::uint32_t number = graph.numberOf(branch);
      refuse(tree, session.names[branch.peer],
             {.action = branch.action,
              .copy = document.places.processCopies[number],
              .span = document.places.processBranches[number]},
             report);
    }
  }
}

void warnOfAbsentPeers(const Tree& tree, const std::vector<bool>& used, const Numbering& numbering,
                       const Session& session, Respeller& respeller, Report& report) {
  if (session.network.empty() || session.network.size() == session.names.participants.size()) return;
  std::vector<bool> known(session.names.participants.size());
  std::vector<Symbol> present;
  for (const Located& located : session.network) {
    known[index(located.participant)] = true;
    present.push_back(tree.symbols.find(session.names[located.participant]));
  }
  // One who has left a message in the queue has finished, and a network may leave it out.
  for (const Message& message : session.queue) known[index(message.sender)] = true;

  const auto respell = [&](Symbol wrong, Symbol right) -> std::optional<Fix> {
    const auto hasAsLabel = [wrong](const Term& term) { return term.label == wrong; };
    if (std::any_of(tree.terms.begin(), tree.terms.end(), hasAsLabel)) return std::nullopt;
    return respeller.respell(tree.symbols[wrong], tree.symbols[right]);
  };
  const auto check = [&](Symbol name, const Term& term) {
    if (name == kNone || numbering.participants[name] == kAnybody ||
        known[index(numbering.participants[name])] || !report.takesWarnings())
      return;
    known[index(numbering.participants[name])] = true;
    if (tree.elaborated && report.has("unknown-peer", term.span)) return;
    const Symbol near = nearest(name, present, tree.symbols);
    const std::string absent = inBackticks(tree.symbols[name]) + " is not in the network";
    if (near == kNone)
      return reportAt(tree, term, "unknown-peer", absent + ", so it never acts", report, Severity::Warning);
    report.warning(
        "unknown-peer", term.span,
        tree.copies.annotate(absent + "; did you mean " + inBackticks(tree.symbols[near]) + "?", term.copy),
        respell(name, near));
    // If nobody talks to the near one, the slip may as well be in the network.
    const auto talksToIt = [near](const Term& other) { return other.peer == near; };
    if (std::any_of(tree.terms.begin(), tree.terms.end(), talksToIt)) return;
    if (std::optional<Fix> other = respell(near, name)) report.offerOtherFix(std::move(*other));
  };
  for (std::uint32_t statement = 0; statement < used.size(); ++statement) {
    if (!used[statement]) continue;
    for (std::uint32_t at = tree.statements[statement].firstTerm; at < tree.statements[statement].endTerm;
         ++at) {
      const Term& term = tree.terms[at];
      if (term.shape != Shape::Prefix && term.shape != Shape::Message) continue;
      check(term.name, term);
      check(term.peer, term);
    }
  }
}

}  // namespace racetrack::reader
