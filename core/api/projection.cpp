#include "api/projection.hpp"

#include "explain/protocols.hpp"

namespace racetrack {
namespace {

answers::NotImplementable notImplementable(Job& job, const Flaw& flaw) {
  const ExplainedFlaw explained = explain(job.view(), job.semantics().lts(), job.marker(), flaw);
  answers::NotImplementable result;
  result.reason = flaw.kind;
  result.participant = job.name(explained.participant);
  job.fill(result, explained);
  result.trace = job.steps(flaw.run);
  if (flaw.kind == Flaw::Kind::Race) result.waking = job.steps(flaw.waking);
  if (!explained.runs.empty()) result.runs.emplace();
  for (const Lookalike& one : explained.runs)
    result.runs->push_back({job.steps(one.run), one.moment, one.message});
  return result;
}

std::string whyUnsettled(Job& job, const Projected& found) {
  const auto* dead = std::get_if<DeadBranchInTheWay>(&found);
  if (dead == nullptr) return whyUnsettled(job.view(), std::get<TooManySubsets>(found));
  Marker marker = job.marker();
  marker.type(marker.typeAfter(dead->run), dead->branch, "");
  return whyUnsettled(job.view(), *dead, job.marks(marker.take()).at(0).line);
}

}  // namespace

std::variant<Projection, answers::NotImplementable> projectionOf(Job& job) {
  Projected found = project(job.semantics().lts());
  if (auto* projection = std::get_if<Projection>(&found)) return std::move(*projection);
  if (const auto* flaw = std::get_if<ProvenFlaw>(&found)) return notImplementable(job, **flaw);
  throw answers::Unknown{{}, {Resource::States, whyUnsettled(job, found)}, {}};
}

std::vector<std::string> optionalOf(const Job& job, const Projection& projection) {
  std::vector<std::string> names;
  for (const LeftWaiting& left : projection.optional) names.push_back(job.name(left.participant));
  return names;
}

Session sessionOf(Job& job, const Projection& projection) {
  Session session = job.written();
  reader::Symbols taken;
  for (const std::string& name : session.names.defined) taken.intern(name);

  session.processes = {projection.processes, {}};
  session.network = projection.network;
  for (const Located& located : session.network) {
    constexpr std::size_t kLongestRole = 40;  // Its name is repeated wherever its process is.
    const std::string& role = session.names[located.participant];
    if (located.process != ProcessId{})
      session.processes.equations.push_back(
          {taken[taken.fresh(role.size() > kLongestRole ? "P" : "P_" + role)], located.process});
  }
  nameSubterms(session, job.budget());
  return session;
}

Reading readingOf(Job& job, const Projection& projection) {
  Reading reading = job.reading();
  Document& document = reading.document.value();
  document.session = sessionOf(job, projection);
  document.projected = true;

  const TypeGraph& type = document.session.types.graph;
  InternTable<4> steps(job.budget());
  std::vector<Span> placeOfStep;
  for (std::uint32_t number = 1; number < type.size(); ++number) {
    const TypeId node{number};
    for (const auto& branch : type.branches(node)) {
      const Span place = document.places.typeBranches[type.numberOf(branch)];
      const auto [step, fresh] = steps.intern(
          {index(type.player(node)), index(type.action(node)), index(branch.peer), index(branch.label)});
      if (fresh) placeOfStep.push_back(place);
      if (placeOfStep[step] != place) placeOfStep[step] = {};
    }
  }
  const ProcessGraph& processes = document.session.processes.graph;
  document.places.processBranches.clear();
  for (std::uint32_t number = 1; number < processes.size(); ++number) {
    for (const auto& branch : processes.branches(ProcessId{number})) {
      document.places.processBranches.push_back(placeOfStep.at(
          steps.find({index(projection.owners[number]), index(processes.action(ProcessId{number})),
                      index(branch.peer), index(branch.label)})));
    }
  }
  document.places.inputSigns.assign(processes.branchCount(), kNone);
  document.places.processCopies.assign(processes.branchCount(), kNone);
  document.places.participantCopies.assign(projection.network.size(), kNone);
  document.places.participants.assign(projection.network.size(), document.places.type);
  return reading;
}

}  // namespace racetrack
