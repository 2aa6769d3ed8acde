#include "api/answers/properties.hpp"

#include <algorithm>
#include <map>

#include "api/job.hpp"
#include "explain/progress.hpp"
#include "explain/properties.hpp"
#include "explain/races.hpp"
#include "search/properties/settle.hpp"

namespace racetrack::answers {
namespace {

Evidence evidenceOf(Job& job, std::string message, const Lasso& lasso) {
  return {std::move(message), job.steps(lasso.trace), job.steps(lasso.cycle)};
}

void addStalls(Job& job, const Stalls& stalls, PropertiesResult& result) {
  const Lts& lts = job.semantics().lts();
  if (stalls.locksSettled()) result.locked.emplace();
  for (const auto& [participant, lock] : stalls.locks()) {
    if (result.locked) result.locked->push_back(job.name(participant));
    result.evidence.locked.emplace_back(
        job.name(participant),
        Evidence{explain(job.view(), job.semantics(), job.marker(), lock).message, job.steps(lock.trace)});
  }
  if (stalls.deadlockSettled()) result.deadlockFree = !stalls.deadlock();
  if (const auto& trace = stalls.deadlock())
    result.evidence.deadlock = {aboutDeadlock(job.view(), lts, *trace), job.steps(*trace)};
  if (stalls.orphansSettled()) result.orphanFree = !stalls.orphan();
  if (const auto& orphan = stalls.orphan())
    result.evidence.orphan = {explain(job.view(), lts, job.marker(), *orphan).message,
                              job.steps(orphan->trace)};
}

void addGrowth(Job& job, const Growth& growth, PropertiesResult& result) {
  if (growth.terminationSettled()) result.terminates = !growth.endless();
  if (const auto& lasso = growth.endless())
    result.evidence.endless = evidenceOf(job, aboutEndless(job.view(), *lasso), *lasso);
  const Setup& setup = job.semantics().setup();
  std::map<std::pair<Participant, Participant>, racetrack::Channel> bySender;
  for (std::uint32_t number = 0; number < setup.channelCount(); ++number) {
    const ChannelEnds ends = setup.ends(racetrack::Channel{number});
    bySender.emplace(std::pair{ends.sender, ends.receiver}, racetrack::Channel{number});
  }
  if (growth.boundsSettled()) result.bounds.emplace();
  for (const auto& [ends, channel] : bySender) {
    const Growth::Bound& bound = growth.boundOf(channel);
    if (bound.unbounded)
      result.evidence.unbounded.push_back(evidenceOf(
          job, aboutUnbounded(job.view(), setup.ends(channel), *bound.unbounded), *bound.unbounded));
    if (!result.bounds || (!bound.unbounded && bound.atLeast == 0)) continue;
    result.bounds->push_back({job.name(ends.first), job.name(ends.second), bound.atLeast});
    if (bound.unbounded) result.bounds->back().most = Is<"unbounded">{};
  }
}

using Place = std::pair<std::uint32_t, std::uint32_t>;

Place placeOfBranch(const Job& job, std::uint32_t branch) {
  const racetrack::Span span = job.reading().document.value().places.processBranches[branch];
  return {span.begin, span.end};
}

std::vector<Mark> marksAt(const Job& job, const std::set<Place>& places, const std::string& note) {
  std::vector<racetrack::Mark> marks;
  for (const auto& [begin, end] : places) {
    // A branch of a projection may have no place.
    if (begin != end) marks.push_back({{begin, end}, note});
  }
  return job.marks(marks);
}

// One place may stand for several branches, and counts as used if a run takes any of them.
std::vector<Mark> unusedPlaces(const Job& job, const UnusedBranches& branches) {
  std::set<Place> places;
  for (std::uint32_t branch = 0; branch < branches.taken().size(); ++branch) {
    if (branches.inNetwork()[branch]) places.insert(placeOfBranch(job, branch));
  }
  for (std::uint32_t branch = 0; branch < branches.taken().size(); ++branch) {
    if (branches.taken()[branch]) places.erase(placeOfBranch(job, branch));
  }
  return marksAt(job, places, kNeverTaken);
}

RaceSide sideOf(Job& job, const racetrack::Race& race, const racetrack::RaceSide& side) {
  Trace trace = side.before;
  if (side.cycle.empty()) trace.push_back(side.read);
  trace.insert(trace.end(), side.after.begin(), side.after.end());
  RaceSide result{
      {aboutSide(job.view(), race, side), job.steps(trace)}, job.text(side.read), size32(side.before)};
  if (!side.cycle.empty()) result.cycle = job.steps(side.cycle);
  return result;
}

Race raceOf(Job& job, const racetrack::Race& race) {
  Race result;
  result.participant = job.name(race.participant);
  if (race.kindSettled()) result.kind = race.atLeast;
  if (race.locksSettled()) result.locks = race.locks.has_value();
  if (race.passingSettled()) result.passesOver = job.names({race.passesOver.begin(), race.passesOver.end()});
  result.dangerous = result.locks;
  result.message = aboutRace(job.view(), job.semantics().lts(), race);
  const ProcessGraph& graph = job.written().processes.graph;
  std::set<Place> places;
  for (const ProcessId input : race.written) {
    for (const auto& branch : graph.branches(input))
      places.insert(placeOfBranch(job, graph.numberOf(branch)));
  }
  result.spans = marksAt(job, places, titleOfRace(job.view(), race));
  for (const racetrack::RaceSide& side : race.sides) result.sides.push_back(sideOf(job, race, side));
  return result;
}

}  // namespace

Answered<PropertiesResult> answerProperties(Job& job) {
  job.needNetwork();
  Properties properties(job.written(), job.semantics());
  PropertiesResult result;
  try {
    job.budget().telling([&] { return whatIsSettled(properties); },
                         [&] { settle(job.semantics(), properties, [&] { return properties.settled(); }); });
  } catch (const LimitReached& limit) {
    result.limit = unknown(job.request(), limit.resource).limit;
  }
  job.budget().allowLastWords();
  addStalls(job, properties.stalls(), result);
  addGrowth(job, properties.growth(), result);
  if (properties.branches().settled()) result.unused = unusedPlaces(job, properties.branches());
  for (const racetrack::Race& race : properties.races()) result.races.push_back(raceOf(job, race));
  if (properties.settled()) result.limit.reset();
  return {properties.settled() ? Status::Holds : Status::Unknown, std::move(result)};
}

}  // namespace racetrack::answers
