#include <algorithm>
#include <array>

#include "api/commands.hpp"
#include "explain/refusals.hpp"
#include "explain/waits.hpp"
#include "read/formats/kmc/reader.hpp"
#include "read/formats/session/reader.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

constexpr std::array kOutcomes{"finished", "orphans", "locked", "running"};
// What one depth takes as JSON, for the memory budget.
constexpr std::uint64_t kBytesOfDepth = 100;

// Those of the network in its order, then the others.
std::vector<Participant> inOrderOfMention(const Session& session) {
  std::vector<Participant> order;
  std::vector<bool> inNetwork(session.names.participants.size());
  for (const Located& located : session.network) {
    order.push_back(located.participant);
    inNetwork[index(located.participant)] = true;
  }
  for (std::uint32_t p = 0; p < inNetwork.size(); ++p) {
    if (!inNetwork[p]) order.push_back(Participant{p});
  }
  return order;
}

Json toJson(Job& job, const Run& run, std::uint32_t seed) {
  Json json;
  json["seed"] = seed;
  json["trace"] = job.json(run.trace);
  json["outcome"] = nameOf(run.outcome);
  if (run.outcome == Outcome::Locked) {
    json["participant"] =
        job.json(lockedForGood(job.semantics().lts(), run.last, Helpers::AnyUnfinished).front());
  }
  return json;
}

std::string describe(Job& job, const Run& run) {
  const std::string after = "After " + counted(run.trace.size(), "step") + " ";
  if (run.outcome == Outcome::Finished) return after + "everybody has finished, and the queue is empty.";
  if (run.outcome == Outcome::Orphans)
    return after + "everybody has finished, but messages are left in the queue.";
  if (run.outcome == Outcome::Running) return after + "the session is still running.";
  const Lts& lts = job.semantics().lts();
  const Participant locked = lockedForGood(lts, run.last, Helpers::AnyUnfinished).front();
  return after + whyWaiting(job.view(), lts, run.trace, run.last, locked, true);
}

struct Tally {
  std::array<std::uint32_t, kOutcomes.size()> counts{};
  std::array<std::uint32_t, kOutcomes.size()> firstSeeds{};
  std::vector<std::uint32_t> longestWaits;
  std::optional<Run> shown;  // The first bad run, else the first.
  std::uint32_t shownSeed = 0;
  bool bad = false;
};

std::string describe(Job& job, const Tally& tally, std::uint32_t runs) {
  if (tally.bad) {
    return "The run with seed " + std::to_string(tally.shownSeed) + " is the first to go wrong. " +
           describe(job, tally.shown.value());
  }
  return runs == 1 ? "The run does not end in a lock."
                   : "None of the " + counted(runs, "run") + " ends in a lock.";
}

Tally play(Job& job, std::uint32_t runs) {
  const Lts& lts = job.semantics().lts();
  Tally tally;
  tally.longestWaits.resize(lts.model().participantCount());
  for (std::uint32_t i = 0; i < runs; ++i) {
    const std::uint32_t seed = job.request().seed + i;
    Run run = randomRun(lts, seed, job.request().steps);
    noteWaits(lts, run, tally.longestWaits);
    const auto outcome = static_cast<std::size_t>(run.outcome);
    if (tally.counts.at(outcome)++ == 0) tally.firstSeeds.at(outcome) = seed;
    const bool bad =
        run.outcome == Outcome::Locked || (run.outcome == Outcome::Orphans && job.variant().noOrphans);
    if (tally.shown && (tally.bad || !bad)) continue;
    tally.shown = std::move(run);
    tally.shownSeed = seed;
    tally.bad = bad;
  }
  return tally;
}

}  // namespace

const char* nameOf(Outcome outcome) { return kOutcomes.at(static_cast<std::size_t>(outcome)); }

Answer answerRead(Job& job) {
  const Session& session = job.written();
  Json participants = Json::array();
  for (const Participant participant : inOrderOfMention(session))
    participants.push_back(job.json(participant));
  Json fields;
  const char* foreign = job.reading().reader == &kKmcReader ? "kmc" : "mpstk";
  fields["format"] = job.reading().reader == &kSessionReader ? "session" : foreign;
  fields["participants"] = std::move(participants);
  fields["hasNetwork"] = !session.network.empty();
  fields["hasType"] = session.type.has_value();
  fields["typeName"] = session.typeName;
  return {Status::Holds, std::move(fields)};
}

Answer answerDepth(Job& job) {
  job.needType();
  const Session& session = job.written();
  const TypeGraph& graph = session.types.graph;
  std::vector<Equation<TypeId>> named = session.types.equations;
  if (session.typeName.empty()) named.insert(named.begin(), {"", session.type.value()});

  std::vector<Json> rows(named.size(), Json::object());
  for (std::uint32_t p = 0; p < session.names.participants.size(); ++p) {
    const std::vector<std::uint32_t> depths = depthsOf(Participant{p}, graph, job.budget());
    for (std::size_t row = 0; row < named.size(); ++row) {
      const std::uint32_t depth = depths[index(named[row].node)];
      if (depth == 0) continue;
      job.budget().allocate(kBytesOfDepth);
      addField(rows[row], session.names.participants[p],
               depth == kInfiniteDepth ? Json("infinite") : Json(depth));
    }
  }
  SharedSets<Participant> groups(size32(session.names.participants), job.budget());
  const bool bounded = Players(graph, groups, job.budget()).bounded(session.type.value());
  const View& view = job.writtenView();
  Json fields;
  fields["bounded"] = bounded;
  fields["message"] =
      bounded ? "In " + theType(session) + " and each of its subterms, every player has a finite depth."
              : explainUnbounded(view, job.marker(), job.budget()).message;
  Json& depths = fields["depths"] = Json::object();
  for (std::size_t row = 0; row < named.size(); ++row)
    addField(depths, named[row].name, std::move(rows[row]));
  return {bounded ? Status::Holds : Status::Fails, std::move(fields)};
}

Answer answerRun(Job& job) {
  job.needNetwork();
  const std::optional<std::uint32_t> runs = job.request().runs;
  if (runs == 0U) throw BadRequest{"usage", "`runs` must be at least 1"};
  const Tally tally = play(job, runs.value_or(1));
  const Run& shown = tally.shown.value();
  Json fields = toJson(job, shown, tally.shownSeed);
  fields["message"] = runs ? describe(job, tally, *runs) : describe(job, shown);
  Json waits = Json::object();
  for (const Located& located : job.written().network) {
    addField(waits, job.written().names[located.participant], tally.longestWaits[index(located.participant)]);
  }
  fields["longestWait"] = std::move(waits);
  if (runs) {
    for (std::size_t outcome = 0; outcome < kOutcomes.size(); ++outcome) {
      fields["outcomes"][kOutcomes.at(outcome)] = tally.counts.at(outcome);
      if (tally.counts.at(outcome) > 0)
        fields["firstSeeds"][kOutcomes.at(outcome)] = tally.firstSeeds.at(outcome);
    }
    fields["firstBad"] = tally.bad ? toJson(job, shown, tally.shownSeed) : Json();
  }
  return {tally.bad ? Status::Fails : Status::Holds, std::move(fields)};
}

}  // namespace racetrack
