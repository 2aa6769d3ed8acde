#include "semantics/message_flow.hpp"
#include <utility>

namespace racetrack {
namespace {

class MessageFlow {
 public:
  explicit MessageFlow(const Lts& lts) : lts_(&lts), points_(lts.budget()), messages_(lts.budget()) {}

  void reach(Participant participant, ProcessId process) {
    points_.intern({index(participant), index(process)});
  }

  void provide(const Message& message) {
    Supply& supply = supplyOf(message);
    supply.isSent = true;
    for (const ProcessId next : std::exchange(supply.awaitedFor, {})) reach(message.receiver, next);
  }

  // Whether `wanted` accepts a message that can be sent.
  template <class Wanted>
  bool leadsTo(Wanted&& wanted) {
    for (std::uint32_t point = 0; point < points_.size(); ++point) {
      const Participant player{points_[point][0]};
      for (const auto& branch : lts_->setup().processes().branches(ProcessId{points_[point][1]})) {
        lts_->budget().tick();
        const Message message = branch.by(player).message();
        if (branch.sends() && wanted(message)) return true;
        if (branch.sends()) provide(message);
        if (branch.reads() && !supplyOf(message).isSent) {
          supplyOf(message).awaitedFor.push_back(branch.next);
        } else {
          reach(player, branch.next);
        }
      }
    }
    return false;
  }

 private:
  struct Supply {
    bool isSent = false;
    std::vector<ProcessId> awaitedFor;
  };

  Supply& supplyOf(const Message& message) {
    const auto [id, fresh] =
        messages_.intern({index(message.sender), index(message.label), index(message.receiver)});
    return fresh ? supplies_.emplace_back() : supplies_[id];
  }

  const Lts* lts_;
  InternTable<2> points_;
  InternTable<3> messages_;
  std::vector<Supply> supplies_;
};

}  // namespace

bool canBeWoken(const Lts& lts, const State& state, Participant reader) {
  MessageFlow flow(lts);
  for (const Channel channel : lts.occupied(state.queue)) {
    const auto [receiver, sender] = lts.setup().ends(channel);
    for (Content left = lts.content(state.queue, channel); left != Content{};) {
      lts.budget().tick();
      const Label label = lts.contents().head(left, 0);
      flow.provide({sender, label, receiver});
      left = lts.contents().pop(left, label);
    }
  }
  for (const Participant other : lts.unfinished(state)) {
    if (other != reader) flow.reach(other, lts.process(state, other));
  }
  return flow.leadsTo([&](const Message& message) {
    const Communication read{reader, Action::Receive, message.sender, message.label};
    return message.receiver == reader && lts.content(state.queue, message.sender, reader) == Content{} &&
           lts.setup().processes().find(lts.process(state, reader), read) != nullptr;
  });
}

}  // namespace racetrack
