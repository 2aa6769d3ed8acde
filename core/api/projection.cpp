#include "api/projection.hpp"

#include "api/answers/verify.hpp"
#include "api/policy.hpp"
#include "explain/crashes.hpp"
#include "explain/protocols.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/projected_crashes.hpp"

namespace racetrack {
namespace {

answers::NotImplementable notImplementable(Job& job, const Accepted<Flaw>& accepted) {
  const Flaw& flaw = *accepted;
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

std::vector<std::string> optionalOf(const Job& job, const Projection& projection) {
  std::vector<std::string> names;
  for (const LeftWaiting& left : projection.optional) names.push_back(job.name(left.participant));
  return names;
}

// The written type with the projection as its network. Each process is named after its role.
Session sessionOf(Job& job, const Implemented& projection) {
  Session session = job.written();
  reader::Symbols taken;
  for (const std::string& name : session.names.defined) taken.intern(name);

  session.processes = {projection.processes.graph, {}};
  session.network = projection.processes.network;
  for (const Located& located : session.network) {
    constexpr std::size_t kLongestRole = 40;  // Its name is repeated wherever its process is.
    const std::string& role = session.names[located.participant];
    if (located.process != ProcessId{})
      session.processes.equations.push_back(
          {taken[taken.fresh(role.size() > kLongestRole ? "P" : "P_" + role)], located.process});
  }
  return session;
}

// By participant.
std::vector<std::string> equationsOfRoles(const Session& session, const std::vector<Participant>& owners,
                                          Budget& budget) {
  const Statements statements(session, budget);
  std::vector<std::string> texts(session.names.participants.size());
  for (const auto& equation : session.processes.equations)
    (texts[index(owners[index(equation.node)])] += statements.equation(equation.name, equation.node)) += '\n';
  return texts;
}

answers::Processes processesOf(Job& job, const Implemented& projection, const Reading& projected) {
  const Session& session = projected.document.value().session;
  std::vector<std::string> texts = equationsOfRoles(session, projection.processes.owners, job.budget());
  answers::Processes result;
  result.typeName = job.written().typeName;
  std::vector<std::optional<std::string>> whys(texts.size());
  if (!job.hasCrashes()) {
    for (const LeftWaiting& left : projection.typed.value().optional)
      whys[index(left.participant)] = whyOptional(job.view(), left);
    result.optional = optionalOf(job, projection.typed.value());
  }
  std::string equations;
  for (const Located& located : session.network) {
    const std::string& text = texts[index(located.participant)];
    equations += text;
    result.roles.push_back({job.name(located.participant),
                            text.empty() ? "0" : job.paidFor(text.substr(0, text.size() - 1)),
                            whys[index(located.participant)]});
  }
  result.document = printSession(session, job.budget());
  result.inserted = insertSession(job.reading(), session, equations, job.budget());
  return result;
}

answers::LeftWaiting leavesWaiting(Job& job, const Implemented& projection,
                                   const std::vector<Waiter>& waiters) {
  answers::LeftWaiting result{processesOf(job, projection, readingOf(job, projection)),
                              {},
                              {},
                              job.name(waiters[0].participant),
                              {},
                              {},
                              job.steps(waiters[0].run)};
  for (const Waiter& waiter : waiters) result.waiting.push_back(job.name(waiter.participant));
  job.fill(result, explain(job.view(), job.marker(), waiters));
  return result;
}

// Nothing if the kernel finds the model lock-free, or the projection is no model.
std::optional<answers::Locked> lockOfModel(Job& job, const Reading& projected) {
  if (!job.hasCrashes()) return std::nullopt;
  Job model(job.request(), {}, projected, job.budget());
  auto [status, result] = answers::answerVerify(model);
  if (status == Status::Holds) return std::nullopt;
  return std::get<answers::Locked>(std::move(result));
}

answers::Unknown unsettledByData(Job& job, Span condition, const Implemented* projection,
                                 const std::vector<Waiter>& waiters) {
  using answers::WithoutData;
  const bool projects = projection != nullptr && !lockOfModel(job, readingOf(job, *projection));
  const std::uint32_t line = job.place(condition).line;
  return {{},
          {answers::Is<"data">{}, whyDataUnsettles(job.view(), line, projects, waiters)},
          {},
          !projects         ? WithoutData::NotImplementable
          : waiters.empty() ? WithoutData::Implementable
                            : WithoutData::LeftWaiting};
}

// A verdict says what it leaves out.
std::string withProviso(const Job& job, const std::string& message) {
  return job.reading().module.asides.condition ? message + kDataIsIgnored : message;
}

std::optional<Implemented> implementedBy(Job& job, Projected& found) {
  if (auto* projection = std::get_if<Projection>(&found)) {
    const Implementation& typed = job.own(projection->implementation, kRulesOfProjection);
    RoleProcesses processes{typed.processes(), typed.network(), projection->owners};
    return Implemented{std::move(processes), std::move(*projection)};
  }
  // The role that is not informed may be one that has crashed.
  const auto* flaw = std::get_if<Accepted<Flaw>>(&found);
  if (!job.hasCrashes() || flaw == nullptr || (**flaw).kind != Flaw::Kind::Uninformed) return std::nullopt;
  std::optional<RoleProcesses> processes = projectUntilCrash(job.semantics());
  if (!processes) return std::nullopt;
  return Implemented{std::move(*processes), std::nullopt};
}

}  // namespace

std::optional<Implemented> processesFor(Job& job) {
  Projected found = project(job.semantics());
  return implementedBy(job, found);
}

std::variant<Implemented, answers::ProjectResult> projectionOf(Job& job) {
  Projected found = project(job.semantics());
  std::optional<Implemented> projection = implementedBy(job, found);
  const auto* flaw = projection ? nullptr : std::get_if<Accepted<Flaw>>(&found);
  if (!projection && flaw == nullptr)
    throw answers::Unknown{{}, {Resource::States, whyUnsettled(job, found)}, {}};
  if (flaw != nullptr) job.own(*flaw, kRulesOfProjection);
  const std::vector<Waiter> waiters = projection && !job.hasCrashes()
                                          ? forbiddenWaiters(job, projection->typed.value())
                                          : std::vector<Waiter>{};
  if (const std::optional<Span> condition = conditionInTheWay(job))
    throw unsettledByData(job, *condition, projection ? &*projection : nullptr, waiters);
  if (!projection) return answers::ProjectResult(notImplementable(job, *flaw));
  if (!waiters.empty()) return answers::ProjectResult(leavesWaiting(job, *projection, waiters));
  return std::move(*projection);
}

answers::Answered<answers::ProjectResult> verdictOn(Job& job, const Implemented& projection) {
  const Reading projected = readingOf(job, projection);
  if (const std::optional<answers::Locked> lock = lockOfModel(job, projected)) {
    answers::LockedProjection result{processesOf(job, projection, projected),
                                     {},
                                     lock->participant,
                                     lock->details,
                                     lock->spans,
                                     lock->trace};
    result.message = withProviso(job, lock->message);
    return {Status::Fails, std::move(result)};
  }
  answers::Implementable result{processesOf(job, projection, projected), {}};
  result.message =
      withProviso(job, job.hasCrashes() ? whyImplementableWithCrashes(job.reading().module.asides.mayCrash)
                                        : whyImplementable(job.view(), projection.typed.value()));
  return {Status::Holds, std::move(result)};
}

answers::OnProjection onProjection(Job& job, const Projection& projection) {
  return {withProviso(job, aboutProjection(job.view(), job.written(), projection)),
          optionalOf(job, projection)};
}

Reading readingOf(Job& job, const Implemented& projection) {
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
          {index(type.player(node)), index(type.direction(node)), index(branch.peer), index(branch.label)});
      if (fresh) placeOfStep.push_back(place);
      if (placeOfStep[step] != place) placeOfStep[step] = {};
    }
  }
  const ProcessGraph& processes = document.session.processes.graph;
  document.places.processBranches.clear();
  for (std::uint32_t number = 1; number < processes.size(); ++number) {
    for (const auto& branch : processes.branches(ProcessId{number})) {
      document.places.processBranches.push_back(placeOfStep.at(steps.find(
          {index(projection.processes.owners[number]), index(processes.direction(ProcessId{number})),
           index(branch.peer), index(branch.label)})));
    }
  }
  document.places.inputSigns.assign(processes.branchCount(), kNone);
  document.places.processCopies.assign(processes.branchCount(), kNone);
  document.places.participantCopies.assign(projection.processes.network.size(), kNone);
  document.places.participants.assign(projection.processes.network.size(), document.places.type);
  if (job.hasCrashes()) {
    if (const std::optional<Diagnostic> error =
            reader::letCrash(document, reading.module.asides, job.budget()))
      job.refuse(error->span, error->code, error->message);
  }
  nameSubterms(document.session, job.budget());
  return reading;
}

}  // namespace racetrack
