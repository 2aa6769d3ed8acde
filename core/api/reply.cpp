#include "api/reply.hpp"

#include <new>

#include "api/commands.hpp"
#include "api/formats.hpp"
#include "api/job.hpp"
#include "api/projection.hpp"
#include "api/switches.hpp"
#include "explain/protocols.hpp"

namespace racetrack {
namespace {

answers::Common commonFields(const Request& request) {
  answers::Common common;
  common.version = version();
  for (const Switch& each : switches()) {
    auto& value = common.options.emplace_back(each.option.name, each.isOn(request)).second;
    if (each.option.choices != nullptr)
      value = std::string(each.option.choices().at(each.isOn(request) ? 1 : 0));
  }
  return common;
}

std::vector<answers::Diagnostic> diagnosticsOf(const Reading& reading) {
  std::vector<answers::Diagnostic> all;
  if (reading.diagnostics.empty()) return all;
  const Positions positions(reading.source);
  for (const Diagnostic& found : reading.diagnostics) {
    all.push_back({placeOf(found.span, positions), found.severity, found.code, found.message, {}});
    if (found.fix) all.back().fix = fixOf(*found.fix, reading.source, positions);
  }
  return all;
}

}  // namespace

Reply::Reply(const Request& request) : common_(commonFields(request)) {
  try {
    work(request);
    return;
  } catch (const BadRequest& problem) {
    refuse(Status::BadInput, problem);
  } catch (const CannotExport& problem) {
    refuse(Status::BadInput, {"cannot-export", problem.what()});
  } catch (const answers::Unknown& unsettled) {
    set(Status::Unknown, unsettled);
  } catch (const LimitReached& limit) {
    set(Status::Unknown, unknown(request, limit.resource));
  } catch (const std::bad_alloc&) {
    set(Status::Unknown, unknown(request, Resource::Memory));
  } catch (const std::length_error&) {
    set(Status::Unknown, unknown(request, Resource::Memory));
  } catch (const std::exception& bug) {
    refuse(Status::Bug,
           {"internal", std::string("this is a bug in Racetrack, so no verdict is given: ") + bug.what()});
  }
  write();
}

Reply::Reply(const Request& request, const BadRequest& problem) : common_(commonFields(request)) {
  refuse(Status::BadInput, problem);
  write();
}

Reply::Reply(const Request& request, Resource exhausted) : common_(commonFields(request)) {
  set(Status::Unknown, unknown(request, exhausted));
  write();
}

void Reply::work(const Request& request) {
  const Command* command = commandNamed(request.command);
  if (command == nullptr) throw BadRequest{"usage", "there is no command " + backticked(request.command)};
  validate(request);
  Budget budget(
      {request.timeout, request.maxStates.value_or(UINT64_MAX), std::uint64_t{request.maxMemory} << 20U});
  ReadOptions options{.protocol = request.protocol, .arrows = request.arrows};
  for (const auto& [name, value] : request.set) options.set.push_back({name, value});
  const Reading reading = read(request.text, readersFor(request.from), budget, options);
  common_.diagnostics = diagnosticsOf(reading);
  if (!reading.protocols.empty()) common_.protocols = reading.protocols;
  if (!reading.protocol.empty()) common_.protocol = reading.protocol;
  if (reading.document) {
    Job job(request, switchesOf(request), reading, budget);
    answer(*command, job, *this);
  } else {
    set(Status::BadInput, answers::Error{});
  }
  write();
}

void Reply::answerOnProjection(const Command& command, Job& typeAlone) {
  auto found = projectionOf(typeAlone);
  const auto* projection = std::get_if<Projection>(&found);
  if (projection == nullptr)
    return set(Status::Fails, answers::ProjectResult(std::get<answers::NotImplementable>(std::move(found))));
  common_.projection = {aboutProjection(typeAlone.written()), optionalOf(typeAlone, *projection)};
  const Reading reading = readingOf(typeAlone, *projection);
  Job job(typeAlone.request(), typeAlone.switches(), reading, typeAlone.budget());
  command.answer(job, *this);
}

void Reply::refuse(Status status, const BadRequest& problem) {
  common_.diagnostics.insert(common_.diagnostics.begin(),
                             {{}, Severity::Error, problem.code, problem.message, {}});
  set(status, answers::Error{});
}

// The text was paid for as it was made, so an answer that has been found is not lost here.
void Reply::write() {
  JsonWriter out;
  out.open("{");
  writeResult_(out, *this);
  out.fieldsOf(common_);
  out.close("}");
  json_ = out.take();
}

}  // namespace racetrack
