#include "api/answers/link.hpp"

#include <algorithm>

#include "api/formats.hpp"
#include "api/json_writer.hpp"
#include "api/packing.hpp"
#include "api/projection.hpp"
#include "api/switches.hpp"
#include "api/walk.hpp"
#include "base/positions.hpp"

namespace racetrack::answers {
namespace {

Steps traceOfLink(Job& job) {
  const std::optional<Implemented> projection =
      job.written().network.empty() ? processesFor(job) : std::nullopt;
  if (!projection) return job.steps(Walk(job, false).trace());
  const Reading reading = readingOf(job, *projection);
  Job projected(job.request(), job.switches(), reading, job.budget());
  return projected.steps(Walk(projected, false).trace());
}

// The exercise stands first in the joined text, and its lines are locked like any others.
std::string lockedLines(const Reading& reading) {
  const Positions positions(reading.source);
  std::string lines;
  for (const racetrack::Span part : reading.fixed) {
    (lines += lines.empty() ? "" : ",") +=
        std::to_string(positions.at(part.begin).line) + '-' + std::to_string(positions.at(part.end - 1).line);
  }
  return lines;
}

// As docs/playground.md describes it. What has its default is left out.
std::string workOf(const Request& request, const Reading& reading, const std::optional<Steps>& trace) {
  const std::string_view source = reading.source;
  JsonWriter work;
  work.open("{");
  work.field("text", source.substr(source.starts_with("\uFEFF") ? 3 : 0));
  const bool steps = !request.trace.empty() || request.quiz || request.present;
  work.field("view", !request.view.empty() ? request.view
                     : steps               ? "step"
                     : request.seed        ? "runs"
                                           : "overview");
  for (const Switch& each : switches()) {
    if (!each.isOn(request)) continue;
    each.option.choices == nullptr ? work.field(each.option.name, true)
                                   : work.field(each.option.name, each.option.choices().back());
  }
  for (const auto& [name, isOn] :
       {std::pair("ignoreData", request.ignoreData), {"arrows", request.arrows}, {"paper", request.paper}}) {
    if (isOn) work.field(name, true);
  }
  if (!request.protocol.empty()) work.field("protocol", request.protocol);
  if (!request.optional.empty()) work.field("optional", request.optional);
  Map<std::int32_t> constants;
  constants.assign(request.set.begin(), request.set.end());
  if (!constants.empty()) work.field("constants", constants);
  work.field("trace", trace);
  work.field("seed", request.seed);
  if (!reading.fixed.empty()) work.field("locked", lockedLines(reading));
  work.close("}");
  return work.take();
}

LinkResult linkTo(const Request& request, const Reading& reading, const std::optional<Steps>& trace,
                  Budget& budget) {
  constexpr std::size_t kLongestLink = std::size_t{1} << 20U;
  if (request.url.find_first_of("# \t\r\n") != std::string::npos)
    throw BadRequest{"usage", "`url` must be the page's address, with no `#` and no space"};
  if (&readerFor(reading.source, readersFor(""), budget) != reading.reader)
    throw BadRequest{"usage",
                     "the page would take this text for another format; use `convert --to session` first"};
  std::string link = request.url + "#v=1&z=" + base64Url(deflated(workOf(request, reading, trace)));
  for (const auto& [flag, isOn] :
       {std::pair("&embed", request.embed), {"&quiz", request.quiz}, {"&present", request.present}}) {
    if (isOn) link += flag;
  }
  if (link.size() > kLongestLink)
    throw BadRequest{"too-large", "the link would be over 1 MiB, which Firefox does not open; send the file"};
  return {std::move(link)};
}

}  // namespace

std::vector<std::string_view> views() {
  return {"overview", "typing", "properties", "what-if", "step", "runs", "chart", "graphs", "export"};
}

Answered<LinkResult> answerLink(Job& job) {
  std::optional<Steps> trace;
  if (!job.request().trace.empty()) trace = traceOfLink(job);
  return {Status::Holds, linkTo(job.request(), job.reading(), trace, job.budget())};
}

std::optional<LinkResult> linkToQuestion(const Request& request, const Reading& reading, Budget& budget) {
  const auto isFault = [&](const racetrack::Diagnostic& found) {
    return found.severity == Severity::Error &&
           (found.code != "undefined-name" || !reading.isFixed(found.span));
  };
  if (!request.trace.empty() || std::any_of(reading.diagnostics.begin(), reading.diagnostics.end(), isFault))
    return std::nullopt;
  return linkTo(request, reading, std::nullopt, budget);
}

}  // namespace racetrack::answers
