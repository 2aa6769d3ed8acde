#include "api/commands.hpp"

#include <algorithm>
#include <array>

#include "api/job.hpp"

namespace racetrack {
namespace {

// The site fetches the code of these commands only when one is asked for.
constexpr bool isLeftOut([[maybe_unused]] std::string_view command) {
#ifdef RACETRACK_FIRST_VIEW
  return command == "certify" || command == "depth" || command == "derive" || command == "graph" ||
         command == "project" || command == "what-if";
#else
  return false;
#endif
}

template <auto kAnswer, bool kLeftOut>
void answerWith(Job& job, Reply& reply) {
  if constexpr (kLeftOut) {
    needWholeCore();
  } else {
    auto [status, result] = kAnswer(job);
    reply.set(status, std::move(result));
  }
}

#define RACETRACK_ROW(Name, name, traits, help) \
  Command{name, traits, help, answerWith<answers::answer##Name, isLeftOut(name)>},
constexpr std::array kCommands{RACETRACK_COMMANDS(RACETRACK_ROW)};
#undef RACETRACK_ROW

}  // namespace

void needWholeCore() { throw BadRequest{"not-loaded", "this build leaves out the code for that"}; }

void answer(const Command& command, Job& job, Reply& reply) {
  const Session& written = job.written();
  const bool typeAlone = written.network.empty() && !written.names.participants.empty();
  if ((command.traits & kProjects) == 0 || !typeAlone) return command.answer(job, reply);
  if constexpr (isLeftOut("project")) {
    needWholeCore();
  } else {
    reply.answerOnProjection(command, job);
  }
}

std::span<const Command> commands() { return kCommands; }

const Command* commandNamed(std::string_view name) {
  const auto found =
      std::find_if(kCommands.begin(), kCommands.end(), [&](const Command& c) { return c.name == name; });
  return found == kCommands.end() ? nullptr : &*found;
}

}  // namespace racetrack
