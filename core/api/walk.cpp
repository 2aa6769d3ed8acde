#include "api/walk.hpp"

#include <algorithm>
#include <charconv>

#include "explain/runs.hpp"
#include "search/typing/check.hpp"

namespace racetrack {
namespace {

std::optional<Communication> resolve(const Setup& setup, const SpelledStep& spelled) {
  const Names& names = setup.session().names;
  const auto player = lookUp<Participant>(names.participants, spelled.player);
  if (player && spelled.peer.empty()) {
    std::uint32_t number = 1;
    const char* end = spelled.label.data() + spelled.label.size();
    const auto [past, error] = std::from_chars(spelled.label.data(), end, number);
    if (past != end || error == std::errc::result_out_of_range) return std::nullopt;
    return Communication{*player, spelled.action, {}, Label{number - 1}};
  }
  const auto peer = lookUp<Participant>(names.participants, spelled.peer);
  const auto label = lookUp<Label>(names.labels, spelled.label);
  if (!player || !peer || !label) return std::nullopt;
  const bool detects =
      spelled.action == Action::Receive && spelled.label == "crash" && setup.modelling().canCrash(*peer);
  return Communication{*player, detects ? Action::Detect : spelled.action, *peer, *label};
}

std::string textOf(const SpelledStep& spelled) {
  if (spelled.action == Action::Crash) return spelled.player + ":crash";
  if (spelled.peer.empty())
    return spelled.player + ":timeout" + (spelled.label.empty() ? "" : "(" + spelled.label + ")");
  return spelled.player + (spelled.action == Action::Receive ? "?" : "!") + spelled.peer + "." +
         spelled.label + (spelled.action == Action::Lose ? ":lost" : "");
}

}  // namespace

Walk::Walk(Job& job, bool followsType) : job_(&job), state_(job.semantics().lts().initial()) {
  const TraceReading reading = readTrace(job.request().trace);
  if (!reading.error.empty()) throw BadRequest{"bad-trace", reading.error};
  if (job.isModel()) {
    typeNote_ = kNoTypeForModel;
  } else if (!job.written().type) {
    typeNote_ = kNoTypeGiven;
  } else if (!followsType && hasNetwork()) {
    typeNote_ = kTypeNotFollowed;
  } else {
    configuration_ = types_.emplace(job.semantics().lts(), InsideIn::Repaired, job.switches().fair).initial();
  }
  for (const SpelledStep& spelled : reading.steps) advance(spelled);
  if (configuration_ && !types().moves(configuration_->type)) {
    typeNote_ = whyTypeStandsStill(trace_.empty());
  }
}

std::optional<Participant> Walk::participantNamed(const std::string& name) const {
  const auto participant = lookUp<Participant>(job_->written().names.participants, name);
  if (!participant && !name.empty()) throw BadRequest{"usage", "there is no participant " + backticked(name)};
  return participant;
}

std::vector<Communication> Walk::enabledBySession() const {
  const Lts& lts = job_->semantics().lts();
  std::vector<Communication> steps;
  for (const std::vector<Move>& moves : {lts.moves(state_), lts.failures(state_)}) {
    for (const Move& move : moves) steps.push_back(move.step);
  }
  std::sort(steps.begin(), steps.end());
  return steps;
}

std::vector<Communication> Walk::enabledByType() {
  if (!typeNote_.empty()) return {};
  auto [steps, open] = types().enabled(configuration_.value());
  if (open.empty()) return std::move(steps);
  if (!hasNetwork() ||
      !fitsBriefly(job_->semantics(), types().graph(), configuration_->type, state_, job_->switches())) {
    typeNote_ = whyTypeIsIrregular(job_->view(), open.front());
    return {};
  }
  // A type that fits can do just what its session can, also where the derivation of a step never closes.
  std::erase_if(open, [&](const Communication& step) { return !job_->semantics().lts().take(state_, step); });
  steps.insert(steps.end(), open.begin(), open.end());
  std::sort(steps.begin(), steps.end());
  return std::move(steps);
}

void Walk::advance(const SpelledStep& spelled) {
  const std::optional<Communication> step = resolve(job_->semantics().setup(), spelled);
  if (!step || (!job_->isModel() && !step->usesChannel())) refuse(spelled);
  if (hasNetwork()) {
    const std::optional<State> next = job_->semantics().lts().take(state_, *step);
    if (!next) refuse(spelled);
    state_ = *next;
  }
  if (configuration_) {
    const auto [next, open] = types().attempt(*configuration_, *step);
    if (open && !hasNetwork()) throw BadRequest{"step-not-enabled", whyTypeIsIrregular(job_->view(), *step)};
    if (!next && !hasNetwork()) refuse(spelled);
    if (open) {
      typeNote_ = whyTypeIsIrregular(job_->view(), *step);
    } else if (!next) {
      typeNote_ =
          whyTypeIsLeftBehind(job_->view(), trace_.size() + 1, *step, types().moves(configuration_->type));
    } else {
      state_.queue = next->queue;
    }
    configuration_ = next;
  }
  trace_.push_back(*step);
}

void Walk::refuse(const SpelledStep& spelled) {
  std::vector<std::string> enabled;
  for (const Communication& step : enabledBySession()) enabled.push_back(job_->view()(step));
  std::string nothing = "nothing is enabled there";
  if (!hasNetwork()) {
    for (const Communication& step : types().enabled(configuration_.value()).steps)
      enabled.push_back(job_->view()(step));
    if (!types().moves(configuration_->type)) nothing = "the type is not bounded there, so it does not move";
  }
  throw BadRequest{"step-not-enabled",
                   "step " + std::to_string(trace_.size() + 1) + " of the trace, " +
                       backticked(textOf(spelled)) + ", is not enabled; " +
                       (enabled.empty() ? nothing : "enabled there: " + listed(enabled, "and"))};
}

}  // namespace racetrack
