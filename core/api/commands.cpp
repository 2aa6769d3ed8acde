#include "api/commands.hpp"

#include <algorithm>
#include <array>
#include "api/first_view.hpp"
#include "api/job.hpp"
#include "api/policy.hpp"

namespace racetrack {
namespace {

template <auto kAnswer>
void answerWith(Job& job, Reply& reply) {
  auto [status, result] = kAnswer(job);
  reply.set(status, std::move(result));
}

#define RACETRACK_ROW(Name, name, traits, help)                                       \
  Command{name, traits, help,                                                         \
          ((traits)&kLater) != 0 ? kAfterFirstView<answerWith<answers::answer##Name>> \
                                 : answerWith<answers::answer##Name>},
constexpr std::array kCommands{RACETRACK_COMMANDS(RACETRACK_ROW)};
#undef RACETRACK_ROW

}  // namespace

void answer(const Command& command, Job& job, Reply& reply) {
  if (job.request().paper) refuseBeyondPaper(job);
  if ((command.traits & kPaper) != 0) job.needPaperTerms();
  if ((command.traits & kOnModel) != 0 && job.hasCrashes()) return reply.answerOnModel(command, job);
  const Session& written = job.written();
  const bool typeAlone = written.network.empty() && !written.names.participants.empty();
  if ((command.traits & kProjects) == 0 || !typeAlone) return command.answer(job, reply);
  reply.answerOnProjection(command, job);
}

std::span<const Command> commands() { return kCommands; }

const Command* commandNamed(std::string_view name) {
  const auto found =
      std::find_if(kCommands.begin(), kCommands.end(), [&](const Command& c) { return c.name == name; });
  return found == kCommands.end() ? nullptr : &*found;
}

}  // namespace racetrack
