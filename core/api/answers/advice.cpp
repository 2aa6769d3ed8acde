#include "api/answers/advice.hpp"

#include <algorithm>

#include "api/job.hpp"
#include "explain/verdicts.hpp"
#include "explain/waits.hpp"
#include "read/edit/edit.hpp"
#include "search/infer.hpp"
#include "search/tempered_run.hpp"
#include "search/verify.hpp"
#include "semantics/waiting.hpp"

namespace racetrack::answers {
namespace {

constexpr std::size_t kMostMarks = 12;

std::optional<WeakerRules> weakerRules(Job& job, const std::string& type,
                                       const std::function<bool(Switches)>& types) {
  std::vector<const Switch*> spare;
  for (const Switch& each : switches()) {
    if (each.weakens && !each.isOn(job.request())) spare.push_back(&each);
  }
  WeakerRules advice;
  std::vector<std::vector<std::string>> ways;
  std::vector<unsigned> enough;
  // A subset comes before every set that holds it.
  for (unsigned chosen = 1; chosen < 1U << spare.size(); ++chosen) {
    if (std::any_of(enough.begin(), enough.end(), [&](unsigned less) { return (less & chosen) == less; }))
      continue;
    Switches on = job.switches();
    std::vector<OneOf<switchNames>> names;
    std::vector<std::string> flags;
    for (std::size_t i = 0; i < spare.size(); ++i) {
      if ((chosen >> i & 1U) == 0) continue;
      spare[i]->turnOn(on);
      names.emplace_back() = spare[i]->option.name;
      flags.push_back(backticked(spare[i]->flag()));
    }
    try {
      if (!types(on)) continue;
    } catch (const LimitReached&) {
      break;
    }
    enough.push_back(chosen);
    advice.switches.push_back(std::move(names));
    ways.push_back(std::move(flags));
  }
  if (ways.empty()) return std::nullopt;
  advice.message = aboutWeakerRules(type, ways);
  return advice;
}

// Marks would also silence participants who wait for each other, but that is a deadlock.
bool isNeverSentTo(const Lts& lts, const State& state, Participant reader) {
  const auto branches = lts.branches(state, reader);
  const auto holds = [&](const auto& branch) {
    return lts.content(state.queue, branch.peer, reader) != Content{};
  };
  const auto arrives = [&](const Communication& step) {
    const auto fromPlayer = [&](const auto& branch) { return branch.peer == step.player; };
    return step.sends() && step.peer == reader && std::any_of(branches.begin(), branches.end(), fromPlayer);
  };
  if (std::any_of(branches.begin(), branches.end(), holds) ||
      runUntil(lts, state, effortFor(lts, state), arrives))
    return false;
  const std::vector<Participant> helpers = dependencies(lts, state, wakers(lts, state, reader));
  const std::vector<Participant> locked = lockedForGood(lts, state, Helpers::WakersOnly);
  return std::none_of(helpers.begin(), helpers.end(),
                      [&](Participant p) { return std::binary_search(locked.begin(), locked.end(), p); });
}

void addOnce(std::vector<std::string>& all, const std::string& one) {
  if (std::find(all.begin(), all.end(), one) == all.end()) all.push_back(one);
}

std::optional<Marking> findMarking(Job& job, Lock lock, State state) {
  const Document& document = job.reading().document.value();
  Session marked = job.written();
  std::optional<Semantics> withMarks;
  std::vector<racetrack::Edit> edits;
  std::vector<std::string> inputs;
  std::vector<std::string> readers;
  for (std::size_t marks = 0; marks < kMostMarks; ++marks) {
    const Lts& lts = withMarks ? withMarks->lts() : job.semantics().lts();
    if (withMarks) state = lts.replay(lts.initial(), lock.trace).value();
    if (!isNeverSentTo(lts, state, lock.participant)) return std::nullopt;
    const ProcessId input = writtenProcessesAfter(marked, lock.trace, job.budget())[index(lock.participant)];
    const std::vector<racetrack::Edit> own = markAsOptional(document, input, job.budget());
    if (own.empty()) return std::nullopt;
    edits.insert(edits.end(), own.begin(), own.end());
    addOnce(inputs, job.view().prefix(offered(lts, state, lock.participant).front()));
    addOnce(readers, job.view()(lock.participant));

    marked.processes.graph.setOptional(input, true);
    const std::optional<Verified> verified =
        verifyBriefly(withMarks.emplace(marked, job.budget()), kBriefRounds);
    if (!verified) return std::nullopt;
    if (verified->lock) {
      lock = **verified->lock;
      continue;
    }
    std::sort(edits.begin(), edits.end(),
              [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
    edits.erase(std::unique(edits.begin(), edits.end(),
                            [](const auto& a, const auto& b) { return a.span == b.span; }),
                edits.end());
    const std::string& source = job.reading().source;
    return Marking{fixOf({titleOfMarking(inputs), edits}, source, Positions(source)),
                   whatMarkingGivesUp(readers)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<WeakerRules> rulesThatFit(Job& job) {
  return weakerRules(job, theType(job.written()), [&](Switches on) {
    const Session& session = job.semantics().model().session();
    return fitsBriefly(job.semantics(), session.types.graph, session.type.value(),
                       job.semantics().lts().initial(), on);
  });
}

std::optional<WeakerRules> rulesThatType(Job& job) {
  return weakerRules(job, "", [&](Switches on) {
    const auto found = infer(job.semantics(), on, kBriefRounds);
    return found && found->typing;
  });
}

std::optional<Marking> markingFor(Job& job, const Lock& lock, const State& state) {
  try {
    return findMarking(job, lock, state);
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

}  // namespace racetrack::answers
