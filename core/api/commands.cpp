#include "api/commands.hpp"

#include <algorithm>
#include <array>

namespace racetrack {
namespace {

template <auto kAnswer>
void answerWith(Job& job, Reply& reply) {
  auto [status, result] = kAnswer(job);
  reply.set(status, std::move(result));
}

#define RACETRACK_ROW(Name, name, traits, help) \
  Command{name, traits, help, answerWith<answers::answer##Name>},
constexpr std::array kCommands{RACETRACK_COMMANDS(RACETRACK_ROW)};
#undef RACETRACK_ROW

}  // namespace

std::span<const Command> commands() { return kCommands; }

const Command* commandNamed(std::string_view name) {
  const auto found =
      std::find_if(kCommands.begin(), kCommands.end(), [&](const Command& c) { return c.name == name; });
  return found == kCommands.end() ? nullptr : &*found;
}

}  // namespace racetrack
