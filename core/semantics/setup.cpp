#include "semantics/setup.hpp"

#include <algorithm>
#include <utility>

namespace racetrack {

Setup::Setup(const Session& written, Budget& budget)
    : budget_(&budget),
      session_(canonical(written, budget)),
      hasOptionalInputs_(racetrack::hasOptionalInputs(processes())),
      isPlain_(modelling().empty()),
      sizes_(participantCount()),
      channelArrays_(findChannels(), budget),
      processArrays_(cellOf(Channel{modelling().keepsSets ? channelCount() : 0}), budget),
      sets_(participantCount(), budget),
      steps_(budget) {}

std::uint32_t Setup::findChannels() {
  InternTable<2> pairs(*budget_);
  const auto note = [&](const Message& message) {
    budget_->keepTime();
    pairs.intern({index(message.receiver), index(message.sender)});
  };
  for (const Message& message : session_.queue) note(message);

  const TypeGraph& types = session_.types.graph;
  for (std::uint32_t number = 0; number < types.size(); ++number) {
    const TypeId node{number};
    for (const auto& branch : types.branches(node)) {
      note(branch.by(types.player(node)).message());
    }
  }

  std::vector<Participant> seenBy(processes().size(), Participant{kNone});
  for (const auto& [participant, start] : session_.network) {
    for (std::vector<ProcessId> todo{start}; !todo.empty();) {
      const ProcessId node = todo.back();
      todo.pop_back();
      if (std::exchange(seenBy[index(node)], participant) == participant) continue;
      sizes_[index(participant)] += size32(processes().branches(node));
      for (const auto& branch : processes().branches(node)) {
        if (branch.hasPeer()) note(branch.by(participant).message());
        todo.push_back(branch.next);
      }
    }
  }

  firstIncoming_.assign(participantCount() + 1, 0);
  for (std::uint32_t pair = 0; pair < pairs.size(); ++pair) {
    channels_.push_back({Participant{pairs[pair][0]}, Participant{pairs[pair][1]}});
    ++firstIncoming_[pairs[pair][0] + 1];
  }
  std::sort(channels_.begin(), channels_.end());
  for (std::uint32_t p = 0; p < participantCount(); ++p) firstIncoming_[p + 1] += firstIncoming_[p];
  return channelCount();
}

Channel Setup::channel(Participant sender, Participant receiver) const {
  const auto found = std::partition_point(channels_.begin() + firstIncoming_[index(receiver)],
                                          channels_.begin() + firstIncoming_[index(receiver) + 1],
                                          [sender](const ChannelEnds& ends) { return ends.sender < sender; });
  return idAt<Channel>(found - channels_.begin());
}

bool Setup::hasChannel(ChannelEnds ends) const {
  return std::binary_search(channels_.begin(), channels_.end(), ends);
}

std::vector<Channel> Setup::channelsTo(Participant receiver) const {
  std::vector<Channel> incoming;
  for (std::uint32_t at = firstIncoming_[index(receiver)]; at < firstIncoming_[index(receiver) + 1]; ++at)
    incoming.push_back(Channel{at});
  return incoming;
}

const ActionsAhead<ProcessId>& Setup::ahead() {
  if (!ahead_) ahead_.emplace(processes(), *budget_);
  return *ahead_;
}

}  // namespace racetrack
