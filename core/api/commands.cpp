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

void answerOnQuestion(const Request& request, const Reading& reading, Budget& budget, Reply& reply) {
  if (auto link = answers::linkToQuestion(request, reading, budget)) reply.setDespiteErrors(std::move(*link));
}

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

void answerUnread(const Command& command, const Request& request, const Reading& reading, Budget& budget,
                  Reply& reply) {
  reply.set(Status::BadInput, answers::Error{});
  if ((command.traits & kQuestion) != 0) kAfterFirstView<answerOnQuestion>(request, reading, budget, reply);
}

std::span<const Command> commands() { return kCommands; }

const Command* commandNamed(std::string_view name) {
  const auto found =
      std::find_if(kCommands.begin(), kCommands.end(), [&](const Command& c) { return c.name == name; });
  return found == kCommands.end() ? nullptr : &*found;
}

}  // namespace racetrack
