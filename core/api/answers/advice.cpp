#include "api/answers/advice.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "api/job.hpp"
#include "explain/obstacles.hpp"
#include "explain/verdicts.hpp"
#include "read/edit/edit.hpp"
#include "search/freedom/locks.hpp"
#include "search/freedom/optional_inputs.hpp"
#include "search/freedom/telling_locks.hpp"
#include "search/typing/check.hpp"
#include "search/typing/infer.hpp"
#include "semantics/waiting.hpp"

namespace racetrack::answers {
namespace {

std::optional<WeakerRules> weakerRules(Job& job, const std::string& type,
                                       const std::function<bool(Switches)>& types) {
  if (job.request().paper) return std::nullopt;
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
    if (!types(on)) continue;
    enough.push_back(chosen);
    advice.switches.push_back(std::move(names));
    ways.push_back(std::move(flags));
  }
  if (ways.empty()) return std::nullopt;
  advice.message = aboutWeakerRules(type, ways);
  return advice;
}

// The marks must be ones that the text can say.
std::optional<Marking> markingOf(Job& job, const Marks& marks) {
  if (marks.inputs.empty()) return std::nullopt;
  const Document& document = job.reading().document.value();
  std::map<std::uint32_t, racetrack::Edit> edits;
  std::vector<std::string> prefixes;
  std::set<Participant> readers;
  for (const auto& [reader, input] : marks.inputs) {
    readers.insert(reader);
    const auto& first = job.written().processes.graph.branches(input).front();
    if (edits.count(document.places.inputSigns[job.written().processes.graph.numberOf(first)]) > 0) continue;
    const std::vector<racetrack::Edit> own = markAsOptional(document, input, job.budget());
    if (own.empty()) return std::nullopt;
    for (const racetrack::Edit& edit : own) edits.emplace(edit.span.begin, edit);
    std::string prefix = job.view().prefix({reader, Action::Receive, first.peer, first.label});
    if (std::find(prefixes.begin(), prefixes.end(), prefix) == prefixes.end())
      prefixes.push_back(std::move(prefix));
  }
  racetrack::Fix fix{titleOfMarking(prefixes), {}};
  for (const auto& entry : edits) fix.edits.push_back(entry.second);
  std::vector<std::string> names;
  for (const Participant reader : readers) names.push_back(job.view()(reader));
  const std::optional<Fix> placed = job.request().paper ? std::nullopt : job.fix(fix);
  if (!placed) return std::nullopt;
  return Marking{*placed, whatMarkingGivesUp(names, marks.leaveNoLock)};
}

Lock confirmed(Job& job, const Lock& lock) {
  return *job.own(confirm(job.semantics(), upToWrongSend(job.semantics().lts(), lock).value_or(lock)), {});
}

OtherLock otherLock(Job& job, const Lock& lock, const Marks& marks) {
  const Explanation explanation = explain(job.view(), job.semantics(), job.marker(), lock);
  return {job.name(lock.participant), kMoreThanOneLock + explanation.message, job.steps(lock.trace),
          job.marks(explanation.marks), markingOf(job, marks)};
}

Marks marksFor(Job& job, const Lock& lock) {
  return inputsToMark(job.written(), job.semantics(), lock, kBriefRounds);
}

bool facesWrongMessage(const Lts& lts, const Lock& lock) {
  const State state = lts.replay(lts.initial(), lock.trace).value();
  const auto inputs = lts.inputs(state, lock.participant);
  return std::any_of(inputs.begin(), inputs.end(), [&](const Branch<ProcessId>& input) {
    return lts.content(state.queue, input.peer, lock.participant) != Content{};
  });
}

// Copies of one input are one lock to the user, and those who are stuck in the same run are listed with it.
void addLockBeside(Job& job, AdviceOnLock& advice) {
  const Lts& lts = job.semantics().lts();
  const auto placeOf = [&job](const Lock& lock) {
    Marker marker = job.marker();
    marker.process(lock.trace, {lock.participant}, "");
    const std::vector<racetrack::Mark> marks = marker.take();
    return marks.empty() ? racetrack::Span{} : marks.front().span;
  };
  const Lock known = advice.lock;
  const State state = lts.replay(lts.initial(), known.trace).value();
  offerOtherLocks(lts, known, [&](const Lock& met) {
    if (placeOf(met) == placeOf(known)) return false;
    const Lock lock = confirmed(job, met);
    if (facesWrongMessage(lts, lock) && !facesWrongMessage(lts, known)) {
      advice = {lock, {}, otherLock(job, known, {})};
      return true;
    }
    const Marks marks = marksFor(job, lock);
    if (marks.inputs.empty() && isLockedForGood(lts, state, lock.participant)) return false;
    advice.other = otherLock(job, lock, marks);
    return true;
  });
}

}  // namespace

std::optional<WeakerRules> rulesThatFit(Job& job) {
  return weakerRules(job, theType(job.written()), [&](Switches on) {
    const Session& session = job.semantics().setup().session();
    return job.budget().briefly([&] {
      return fitsBriefly(job.semantics(), session.types.graph, session.type.value(),
                         job.semantics().lts().initial(), on);
    });
  });
}

std::optional<WeakerRules> rulesThatType(Job& job) {
  return weakerRules(job, "", [&](Switches on) {
    const auto found = job.budget().briefly([&] { return infer(job.semantics(), on, kBriefRounds); });
    return found && found->typing;
  });
}

AdviceOnLock adviceOn(Job& job, const Lock& found) {
  AdviceOnLock advice{found};
  job.budget().briefly([&] {
    if (upToWrongSend(job.semantics().lts(), found)) advice.lock = confirmed(job, found);
    if (job.isModel()) return true;
    const Marks marks = marksFor(job, found);
    if (marks.inputs.empty()) {
      addLockBeside(job, advice);
    } else if (marks.remaining) {
      advice = {confirmed(job, *marks.remaining), {}, otherLock(job, found, marks)};
    } else {
      advice.fix = markingOf(job, marks);
    }
    return true;
  });
  return advice;
}

}  // namespace racetrack::answers
