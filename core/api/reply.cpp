#include "api/reply.hpp"

#include <new>
#include <utility>

#include "api/commands.hpp"
#include "api/job.hpp"
#include "api/policy.hpp"
#include "api/projection.hpp"
#include "api/switches.hpp"
#include "explain/progress.hpp"

namespace racetrack {
namespace {

answers::Common commonFields(const Request& request) {
  answers::Common common;
  common.version = version();
  for (const Switch& each : switches()) {
    if (!each.isHeededBy(request.command)) continue;
    auto& value = common.options.emplace_back(each.option.name, each.isOn(request)).second;
    if (each.option.choices != nullptr)
      value = std::string(each.option.choices().at(each.isOn(request) ? 1 : 0));
  }
  return common;
}

std::vector<std::string> mainsOf(const Reading& reading) {
  std::vector<std::string> names;
  for (const Module::Protocol& protocol : reading.module.protocols) {
    if (protocol.main) names.push_back(protocol.name);
  }
  return names;
}

void answerOn(const Implemented& projection, const Command& command, Job& typeAlone, Reply& reply) {
  const Reading reading = readingOf(typeAlone, projection);
  Job job(typeAlone.request(), typeAlone.switches(), reading, typeAlone.budget());
  command.answer(job, reply);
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
  if ((command->traits & kTwoFiles) != 0 && request.other.empty())
    throw BadRequest{"usage", backticked(request.command) + " needs the new version as `other`"};
  Budget budget(limitsOf(request));
  if (request.progress)
    budget.eachSecond([&](std::uint32_t seconds) { request.progress(aboutProgress(seconds, budget)); });
  const Reading reading = readText(request, 0, request.protocol, budget);
  if (request.protocol.empty() && (command->traits & (kJudges | kProjects)) != 0 &&
      mainsOf(reading).size() > 1) {
    answerAboutAll(reading, *command, request, budget);
  } else {
    answerAbout(reading, *command, request, budget);
  }
  write();
}

void Reply::answerAbout(const Reading& reading, const Command& command, const Request& request,
                        Budget& budget) {
  common_.diagnostics = Places(reading).diagnostics();
  if (!reading.module.protocols.empty()) common_.protocols.emplace();
  for (const Module::Protocol& protocol : reading.module.protocols)
    common_.protocols->push_back(protocol.name);
  if (!reading.module.taken.empty()) common_.protocol = reading.module.taken;
  if (!reading.document) return answerUnread(command, request, reading, budget, *this);
  if (reading.isTooLarge) common_.keptSets.emplace();
  checkOptionalRoles(request, reading);
  Job job(request, switchesOf(request), reading, budget);
  try {
    answer(command, job, *this);
  } catch (const answers::Unknown& unsettled) {
    set(Status::Unknown, unsettled);
  } catch (const answers::Diagnostic& refusal) {
    common_.diagnostics.insert(common_.diagnostics.begin(), refusal);
    set(Status::BadInput, answers::Error{});
  } catch (const answers::Error& toldInDiagnostics) {
    set(Status::BadInput, toldInDiagnostics);
  }
  common_.diagnostics.insert(common_.diagnostics.end(), job.diagnostics.begin(), job.diagnostics.end());
  common_.assertions = std::move(job.assertions);
}

void Reply::answerAboutAll(const Reading& usual, const Command& command, const Request& request,
                           Budget& budget) {
  std::optional<Reply> kept;
  std::vector<std::string> examined;
  for (const std::string& name : mainsOf(usual)) {
    examined.push_back(name);
    common_.examined = examined;
    const bool isUsual = name == usual.module.taken;
    answerAbout(isUsual ? usual : readText(request, 0, name, budget), command, request, budget);
    if (status() != Status::Holds && status() != Status::Unknown) return;
    Reply passed = std::exchange(*this, Reply(commonFields(request)));
    if (!kept || (kept->status() == Status::Holds && (isUsual || passed.status() == Status::Unknown)))
      kept = std::move(passed);
  }
  *this = std::move(kept.value());
  common_.examined = std::move(examined);
}

void Reply::answerOnProjection(const Command& command, Job& typeAlone) {
  auto found = projectionOf(typeAlone);
  const auto* projection = std::get_if<Implemented>(&found);
  if (projection == nullptr) return set(Status::Fails, std::get<answers::ProjectResult>(std::move(found)));
  // That field says that the protocol is implementable, which a model has yet to show.
  if (!typeAlone.hasCrashes()) common_.projection = onProjection(typeAlone, projection->typed.value());
  answerOn(*projection, command, typeAlone, *this);
}

void Reply::answerOnModel(const Command& command, Job& typeAlone) {
  if (const std::optional<Implemented> projection = processesFor(typeAlone))
    return answerOn(*projection, command, typeAlone, *this);
  if ((command.traits & kKeepsAll) != 0) {
    throw BadRequest{"cannot-export",
                     "only processes can say who may crash, and none were found for this protocol"};
  }
  // The runs that show why there is no projection are runs of the type.
  command.answer(typeAlone, *this);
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
