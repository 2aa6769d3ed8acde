#include "api/racetrack.hpp"

#include <algorithm>
#include <array>
#include <new>

#include "api/commands.hpp"
#include "api/requests.hpp"
#include "read/formats/kmc/reader.hpp"
#include "read/formats/mpstk/reader.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kLongestFixedText = 64 * 1024;

struct Command {
  std::string_view name;
  Answer (*answer)(Job&);
};
constexpr std::array kCommands{
    Command{"read", answerRead},       Command{"check", answerCheck},    Command{"infer", answerInfer},
    Command{"verify", answerVerify},   Command{"derive", answerDerive},  Command{"step", answerStep},
    Command{"run", answerRun},         Command{"depth", answerDepth},    Command{"graph", answerGraph},
    Command{"convert", answerConvert}, Command{"what-if", answerWhatIf},
};

Json toJson(const Diagnostic& diagnostic, std::string_view source, const Positions& positions) {
  Json json;
  json["severity"] = diagnostic.severity == Severity::Error ? "error" : "warning";
  json["code"] = diagnostic.code;
  json["message"] = diagnostic.message;
  addPlace(json, positions, diagnostic.span);
  if (!diagnostic.fix) return json;
  Json& fix = json["fix"];
  fix["title"] = diagnostic.fix->title;
  Json& edits = fix["edits"] = Json::array();
  for (const Edit& edit : diagnostic.fix->edits) {
    Json& entry = edits.emplace_back(Json::object());
    entry["from"] = positions.at(edit.span.begin).utf16;
    entry["to"] = positions.at(edit.span.end).utf16;
    entry["insert"] = edit.insert;
  }
  if (source.size() <= kLongestFixedText) fix["text"] = applyEdits(source, diagnostic.fix->edits);
  return json;
}

Answer error(Status status) {
  Answer answer{status};
  answer.fields["verdict"] = "error";
  return answer;
}

Answer placelessError(Status status, const BadRequest& problem, Json& diagnostics) {
  Json json = toJson({Severity::Error, problem.code, {}, problem.message, {}}, "", Positions(""));
  json["excerpt"] = "";
  diagnostics.insert(diagnostics.begin(), std::move(json));
  return error(status);
}

Answer work(const Request& request, Json& diagnostics) {
  const auto* command = std::find_if(kCommands.begin(), kCommands.end(),
                                     [&](const Command& c) { return c.name == request.command; });
  if (command == kCommands.end())
    throw BadRequest{"usage", "there is no command " + backticked(request.command)};
  const Variant variant{static_cast<Races>(choice("races", request.races, {"inactive", "stable"})),
                        request.noOrphans};
  std::vector<const Reader*> readers{&kSessionReader, &kKmcReader, &kMpstkReader};
  if (!request.from.empty()) readers = {readers[choice("from", request.from, {"session", "kmc", "mpstk"})]};
  if (!(request.timeout > 0)) throw BadRequest{"usage", "`timeout` must be a number of seconds above 0"};

  Budget budget(
      {request.timeout, request.maxStates.value_or(UINT64_MAX), std::uint64_t{request.maxMemory} << 20U});
  const Reading reading = read(request.text, readers, budget);
  if (!reading.diagnostics.empty()) {
    const Positions positions(reading.source);
    for (const Diagnostic& diagnostic : reading.diagnostics)
      diagnostics.push_back(toJson(diagnostic, reading.source, positions));
  }
  if (!reading.document) return error(Status::BadInput);
  Job job(request, variant, reading, budget);
  return command->answer(job);
}

Response finish(const Request& request, Answer answer, Json diagnostics) {
  answer.fields["status"] = static_cast<int>(answer.status);
  Json& options = answer.fields["options"];
  options["races"] = request.races == "stable" ? "stable" : "inactive";
  options["noOrphans"] = request.noOrphans;
  answer.fields["diagnostics"] = std::move(diagnostics);
  return {answer.status, answer.fields.dump(-1, ' ', false, Json::error_handler_t::replace)};
}

}  // namespace

Response respond(const Request& request) {
  Json diagnostics = Json::array();
  Answer answer;
  try {
    Answer found = work(request, diagnostics);
    return finish(request, std::move(found), diagnostics);
  } catch (const BadRequest& problem) {
    answer = placelessError(Status::BadInput, problem, diagnostics);
  } catch (const CannotExport& problem) {
    answer = placelessError(Status::BadInput, {"cannot-export", problem.what()}, diagnostics);
  } catch (const LimitReached& limit) {
    answer = {Status::Unknown, unknownFields(request, limit.resource)};
  } catch (const std::bad_alloc&) {
    answer = {Status::Unknown, unknownFields(request, Resource::Memory)};
  } catch (const std::length_error&) {
    answer = {Status::Unknown, unknownFields(request, Resource::Memory)};
  } catch (const std::exception& bug) {
    const std::string message =
        std::string("this is a bug in Racetrack, so no verdict is given: ") + bug.what();
    answer = placelessError(Status::Bug, {"internal", message}, diagnostics);
  }
  return finish(request, std::move(answer), std::move(diagnostics));
}

Response respondToJson(std::string_view request) {
  try {
    return respond(requestFromJson(request));
  } catch (const BadRequest& problem) {
    Json diagnostics = Json::array();
    Answer answer = placelessError(Status::BadInput, problem, diagnostics);
    return finish({}, std::move(answer), std::move(diagnostics));
  } catch (const std::bad_alloc&) {
    return finish({}, {Status::Unknown, unknownFields({}, Resource::Memory)}, Json::array());
  }
}

std::string_view version() { return RACETRACK_VERSION; }

}  // namespace racetrack
