#include "explain/versions.hpp"

#include <algorithm>
#include <array>
#include "explain/english.hpp"
#include "explain/waits.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kMostStepsInSentence = 8;

std::string chained(const std::vector<std::string>& steps) {
  const std::size_t skipped = steps.size() - std::min(steps.size(), kMostStepsInSentence);
  std::string text = skipped > 0 ? "…" : "";
  for (std::size_t at = skipped; at < steps.size(); ++at) text += (text.empty() ? "" : "; ") + steps[at];
  return backticked(text);
}

bool mayYetRead(const Lts& lts, const State& state, const Message& message) {
  const ProcessGraph& graph = lts.setup().processes();
  const Communication read{message.receiver, Action::Receive, message.sender, message.label};
  const std::vector<std::uint32_t> ahead =
      reachable(shapeOf(graph, lts.budget()), std::array{index(lts.process(state, read.player))});
  return std::any_of(ahead.begin(), ahead.end(),
                     [&](std::uint32_t node) { return graph.find(ProcessId{node}, read) != nullptr; });
}

std::string whatGoesWrong(const Subtyping& subtyping) {
  const auto& [kind, side, trace, cycle, message, sentAt] = subtyping.difference();
  const Mirror& mirror = subtyping.mirror();
  const Lts& lts = subtyping.lts();
  const State state = lts.replay(lts.initial(), trace).value();
  const bool byNew = side == Mirror::kNew;
  const Participant other = byNew ? Mirror::kOld : Mirror::kNew;
  const auto next = [&](Participant who) {
    std::vector<std::string> steps;
    for (const Communication& step : offered(lts, state, who))
      steps.push_back(backticked(mirror.spell(step)));
    return listed(steps, "or");
  };
  const auto forEver = [&, &cycle = cycle](Participant who) {
    const std::vector<std::string> steps = stepsOf(mirror, who, cycle);
    return steps.empty() ? std::string("for ever") : "for ever, by repeating " + chained(steps);
  };
  if (kind != Difference::Kind::Waits) {
    const std::string step = backticked(mirror.spell({side, Action::Receive, message.sender, message.label}));
    if (kind == Difference::Kind::Unexpected) {
      return byNew ? "the old one can take " + step + " and the new one cannot"
                   : "the new one can send " + step + " and the old one cannot";
    }
    const std::string fate = !cycle.empty() && mayYetRead(lts, state, message)
                                 ? "can put that off " + forEver(side)
                             : lts.finished(state, side) ? "finishes without that"
                                                         : "never does";
    return (byNew ? "the old one takes " : "the new one sends ") + step + ", and the " +
           (byNew ? "new" : "old") + " one " + fate;
  }
  if (!byNew) {
    return "the old one sends " + next(side) + ", and the new one " +
           (!cycle.empty()               ? "can put that off " + forEver(other)
            : lts.finished(state, other) ? "has finished"
                                         : "never does");
  }
  return "the new one waits for " + next(side) + ", " +
         (!cycle.empty()               ? "and the old one can go on without that " + forEver(other)
          : lts.finished(state, other) ? "where the old one has finished"
          : lts.enabled(state, other)  ? "which the old one never takes"
                                       : "where the old one first sends " + next(other));
}

}  // namespace

std::vector<std::string> stepsOf(const Mirror& mirror, Participant side, const Trace& run) {
  std::vector<std::string> steps;
  for (const Communication& step : run) {
    if (step.player == side) steps.push_back(mirror.spell(step));
  }
  return steps;
}

std::string whySubtype(bool fair, std::optional<bool> converse) {
  return std::string("The new one can stand in for the old one") + (fair ? " among fair partners" : "") +
         (!converse   ? "."
          : *converse ? ", and the old one for the new one too."
                      : ", but not the old one for the new one.");
}

std::string whyNotSubtype(const Subtyping& subtyping) {
  const Difference& difference = subtyping.difference();
  Trace run = difference.trace;
  if (difference.side == Mirror::kOld) run.resize(difference.sentAt.value_or(run.size()));
  const std::vector<std::string> before = stepsOf(subtyping.mirror(), Mirror::kNew, run);
  return (before.empty() ? "From the start, " : "After " + chained(before) + ", ") +
         whatGoesWrong(subtyping) + ".";
}

std::string aboutDroppedOutput(const std::string& output) {
  return "The new one can go round a loop in which it never sends " + backticked(output) +
         ", as the old one may. In a session that needs `--fair`, a third party who relies on that can wait "
         "for "
         "ever: compare the two sessions to be sure.";
}

std::string whyNoMirror(const std::string& what) {
  return what +
         " makes timing matter, so this process cannot be judged alone; put each version into its session, "
         "and compare those";
}

std::string whyCompatible(const std::vector<std::string>& changed, std::size_t mixes, bool hasAssertions) {
  const std::string good = hasAssertions ? "lock-free, and the assertions hold" : "lock-free";
  if (changed.empty()) return "No participant's process has changed. The session is " + good + ".";
  return listed(changed, "and") +
         (changed.size() == 1 ? " can be upgraded at any time" : " can be upgraded in any order") +
         ": each of the " + std::to_string(mixes) + " mixes of old and new is " + good + ".";
}

std::string whyIncompatible(const std::vector<std::string>& mix, std::size_t changed,
                            std::optional<bool> newIsGood) {
  if (changed == 0) return "No participant's process has changed, and the session itself fails.";
  if (mix.empty()) {
    return std::string("The old version itself fails") + (!newIsGood   ? "."
                                                          : *newIsGood ? ", and the new one does not."
                                                                       : ", and so does the new one.");
  }
  if (mix.size() == changed) return "The new version itself fails.";
  return "It fails while only " + listed(mix, "and") + (mix.size() == 1 ? " is new." : " are new.") +
         (newIsGood != false ? "" : " The new version itself fails too.");
}

std::string aboutOrder(const std::vector<std::string>& order, bool gaveUp) {
  if (!order.empty()) {
    std::string text = "This order of upgrading is safe from its first step on: ";
    for (const std::string& name : order) (text += name) += &name == &order.back() ? "." : ", then ";
    return text;
  }
  return gaveUp ? "The search for a safe order of upgrading ran out."
                : "No order of upgrading one at a time is safe.";
}

std::string whyTooManyMixes(std::size_t changed, std::size_t most) {
  return counted(changed, "participant") + " have changed, which makes more than " + std::to_string(most) +
         " mixes, the limit. Those with the fewest new ones are good, and so is the new version. Upgrade in "
         "stages, and compare each with the next.";
}

}  // namespace racetrack
