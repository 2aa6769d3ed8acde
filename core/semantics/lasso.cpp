#include "semantics/lasso.hpp"

#include <algorithm>
#include <map>

namespace racetrack {
namespace {

struct Traffic {
  std::vector<Label> read;
  std::vector<Label> sent;
};

std::map<Channel, Traffic> trafficOf(const Setup& setup, std::span<const Communication> cycle) {
  std::map<Channel, Traffic> traffic;
  for (const Communication& step : cycle) {
    if (!step.usesChannel()) continue;
    Traffic& own = traffic[setup.channel(step.message())];
    (step.sends() ? own.sent : own.read).push_back(step.label);
  }
  return traffic;
}

// Whether held·sent^ω = read^ω. Two periodic words that agree for the sum of their periods agree for ever.
bool feedsItself(const std::vector<Label>& held, const Traffic& traffic) {
  const auto& [read, sent] = traffic;
  if (sent.size() < read.size()) return false;
  for (std::size_t i = 0; i < held.size() + sent.size() + read.size(); ++i) {
    const Label offered = i < held.size() ? held[i] : sent[(i - held.size()) % sent.size()];
    if (offered != read[i % read.size()]) return false;
  }
  return true;
}

}  // namespace

std::optional<State> repeatForEver(Semantics& semantics, const State& state,
                                   std::span<const Communication> cycle) {
  const Lts& lts = semantics.lts();
  const std::optional<State> next = lts.replay(state, cycle);
  if (cycle.empty() || !next || next->network != state.network) return std::nullopt;
  if (*next == state) return next;
  for (const auto& [channel, traffic] : trafficOf(lts.setup(), cycle)) {
    if (traffic.read.empty()) continue;
    if (!feedsItself(semantics.words().spell(lts.content(state.queue, channel)), traffic))
      return std::nullopt;
  }
  return next;
}

std::optional<Channel> neverRead(Semantics& semantics, const State& state,
                                 std::span<const Communication> cycle) {
  const std::optional<State> next = repeatForEver(semantics, state, cycle);
  if (!next) return std::nullopt;
  std::map<Channel, Traffic> traffic = trafficOf(semantics.setup(), cycle);
  for (const Channel channel : semantics.lts().occupied(next->queue)) {
    if (traffic[channel].read.empty()) return channel;
  }
  return std::nullopt;
}

}  // namespace racetrack
