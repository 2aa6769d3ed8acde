#include "api/answers/chart.hpp"

#include "api/answers/read.hpp"
#include "api/answers/verify.hpp"
#include "api/projection.hpp"
#include "api/verification.hpp"
#include "api/walk.hpp"
#include "export/chart/chart.hpp"
#include "search/runs/runs.hpp"

namespace racetrack::answers {
namespace {

constexpr std::uint32_t kStepsOfChart = 60;

struct Shown {
  Steps trace;
  std::string message;
};

Shown seededRun(Job& job, const std::string& reason) {
  const std::uint32_t seed = job.request().seed.value_or(1);
  const Run run = randomRun(job.watching().lts(), seed, job.request().steps.value_or(kStepsOfChart));
  const bool goesOn = !job.watching().lts().moves(run.last()).empty();
  return {job.steps(run.trace),
          reason + "he chart shows " +
              (goesOn ? "the first " + counted(run.trace.size(), "step") + " of " : "") +
              "the run with seed " + std::to_string(seed) + "."};
}

Shown runOfSession(Job& job) {
  if (!job.request().trace.empty()) return {job.steps(Walk(job, false).trace()), ""};
  if (job.request().seed) return seededRun(job, "T");
  const Verification found(job);
  if (found.holds()) return seededRun(job, "Nothing goes wrong, so t");
  return std::visit(
      [](const auto& harm) {
        return Shown{harm.trace, "The chart shows the run that `verify` reports. " + harm.message};
      },
      harmOf(job, found));
}

// The run that shows why a protocol has no processes is a run of its type.
Shown runOfProtocol(Job& job) {
  const bool asked = !job.request().trace.empty() || job.request().seed;
  std::optional<Implemented> projection = asked ? processesFor(job) : std::nullopt;
  if (!projection && !job.request().trace.empty()) return {job.steps(Walk(job, true).trace()), ""};
  if (!projection) {
    auto found = projectionOf(job);
    if (const auto* refusal = std::get_if<ProjectResult>(&found)) {
      const auto runOf = [](const auto& one) {
        Shown shown{{}, "The chart shows the run that `project` reports. " + one.message};
        if constexpr (requires { one.trace; }) shown.trace = one.trace;
        return shown;
      };
      return std::visit(runOf, *refusal);
    }
    projection = std::get<Implemented>(std::move(found));
  }
  const Reading reading = readingOf(job, *projection);
  Job projected(job.request(), job.switches(), reading, job.budget());
  return runOfSession(projected);
}

}  // namespace

Answered<ChartResult> answerChart(Job& job) {
  const Request& request = job.request();
  if (!request.trace.empty() && request.seed) throw BadRequest{"usage", "give `trace` or `seed`, not both"};
  auto [trace, message] = job.written().network.empty() && !job.written().names.participants.empty()
                              ? runOfProtocol(job)
                              : runOfSession(job);
  std::string queue;
  for (const auto& [from, to, labels] : job.channels(job.semantics().lts().initial().queue)) {
    for (const std::string& label : labels) (((((queue += from) += '!') += to) += '.') += label) += '\n';
  }
  std::string steps;
  for (const std::string& step : trace) (steps += step) += '\n';
  constexpr double kRoomOfColumn = 130;
  chart::Source source{answerRead(job).result.participants, queue, steps};
  source.room = kRoomOfColumn * static_cast<double>(source.names.size());
  std::string text =
      chart::write(chart::layOut(source, job.budget()), {request.to, request.standalone}, job.budget());
  return {Status::Holds,
          {std::move(text), std::move(trace),
           message.empty() ? "The chart shows the given trace." : std::move(message)}};
}

}  // namespace racetrack::answers
