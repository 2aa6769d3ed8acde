#include "explain/waits.hpp"

#include <algorithm>

#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kPeersExplained = 3;

std::string alternatives(const View& view, const std::vector<Communication>& steps) {
  std::vector<std::string> prefixes;
  for (const Communication& step : steps) prefixes.push_back(view.prefix(step));
  return listed(prefixes, "or");
}

// Why a sender with none of the awaited outputs ahead has none.
std::string whyNever(const View& view, const Lts& lts, const Trace& run,
                     const std::vector<Communication>& awaited) {
  const Participant sender = awaited.front().peer;
  const auto ahead = [&](ProcessId process) {
    return std::any_of(awaited.begin(), awaited.end(), [&](const Communication& read) {
      return lts.setup().ahead().sends(process, {Participant{}, read.label, read.player});
    });
  };
  const ProcessGraph& graph = lts.setup().processes();
  ProcessId process = lts.process(lts.initial(), sender);
  const std::string never = "which " + view(sender) + " never sends";
  if (!ahead(process)) return never;
  for (const Communication& step : run) {
    lts.budget().keepTime();
    if (step.player != sender || step.action == Action::Crash) continue;
    const bool choice = graph.branches(process).size() > 1;
    process = graph.find(process, step)->next;
    if (ahead(process)) continue;
    if (step.action == Action::Lose)
      return never + " again after " + view(step.asWritten().message()) + " was lost";
    if (choice) return never + (step.reads() ? " after reading " : " after choosing ") + view.prefix(step);
    break;
  }
  return never + " again";
}

std::string whyNot(const View& view, const Lts& lts, const Trace& run, const State& state,
                   const std::vector<Communication>& awaited, bool forEver) {
  const Participant sender = awaited.front().peer;
  const Content held = lts.content(state.queue, sender, awaited.front().player);
  if (held != Content{})
    return "but the next message from " + view(sender) + " is " + view(lts.contents().head(held, 0));
  if (lts.crashed(state, sender)) return "but " + view(sender) + " has crashed";
  if (lts.outOfRange(state, sender))
    return "but " + view(sender) + " has stopped at a call that is out of range";
  const auto isLost = [&](const Communication& step) {
    return step.action == Action::Lose &&
           std::any_of(awaited.begin(), awaited.end(),
                       [&](const Communication& read) { return read.message() == step.message(); });
  };
  const auto lastSend = std::find_if(run.rbegin(), run.rend(), [&](const Communication& step) {
    return step.asWritten().sends() && step.player == sender && step.peer == awaited.front().player;
  });
  if (lastSend != run.rend() && isLost(*lastSend)) return "but " + view(lastSend->message()) + " was lost";
  const auto sent = [&](const Communication& read) { return mayYetSend(lts, state, read.message()); };
  if (std::none_of(awaited.begin(), awaited.end(), sent)) {
    const std::vector<Located>& network = lts.setup().session().network;
    const bool present = std::any_of(network.begin(), network.end(),
                                     [&](const Located& l) { return l.participant == sender; });
    return present ? whyNever(view, lts, run, awaited) : "but " + view(sender) + " is not in the network";
  }
  if (!lts.enabled(state, sender)) {
    return "but " + view(sender) + " is itself waiting for " +
           alternatives(view, offered(lts, state, sender));
  }
  return forEver ? "which no run from here puts first in its channel"
                 : "which " + view(sender) + " has not sent yet";
}

}  // namespace

std::vector<Communication> offered(const Lts& lts, const State& state, Participant participant) {
  std::vector<Communication> steps;
  for (const auto& branch : lts.branches(state, participant)) {
    lts.budget().keepTime();
    if (lts.offers(state, {branch.by(participant), branch.next})) steps.push_back(branch.by(participant));
  }
  return steps;
}

std::string whyWaiting(const View& view, const Lts& lts, const Trace& run, const State& state,
                       Participant reader, bool forEver) {
  std::string text = view(reader) + " waits for ";
  std::size_t peers = 0;
  forEachPeer(lts.inputs(state, reader), [&](Participant /*peer*/, auto branches) {
    std::vector<Communication> awaited;
    for (const auto& branch : branches) {
      if (lts.offers(state, {branch.by(reader), branch.next})) awaited.push_back(branch.by(reader));
    }
    if (awaited.empty() || ++peers > kPeersExplained) return;
    text += (peers > 1 ? "; or for " : "") + alternatives(view, awaited) + ", " +
            whyNot(view, lts, run, state, awaited, forEver);
  });
  for (const auto& branch : lts.setup().processes().others(lts.process(state, reader))) {
    if ((branch.action != Action::Detect && peers > 0) ||
        !lts.offers(state, {branch.by(reader), branch.next}))
      continue;
    if (++peers > kPeersExplained) continue;
    const Content held = lts.content(state.queue, branch.peer, reader);
    text += (peers > 1 ? "; or for a crash of " : "a crash of ") + view(branch.peer) + ", " +
            (held != Content{} ? "but " + view(lts.contents().head(held, 0)) + " from it is unread"
             : lts.finished(state, branch.peer) ? "which has finished"
                                                : "which need not come");
  }
  if (peers > kPeersExplained) text += "; or for " + counted(peers - kPeersExplained, "other sender");
  return text + ".";
}

}  // namespace racetrack
