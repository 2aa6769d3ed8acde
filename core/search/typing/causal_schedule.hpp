#pragma once

#include <array>
#include <optional>
#include <vector>

#include "search/explore/loops.hpp"
#include "search/typing/may_go.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// The schedule that gives small types which read like the protocol. A message is followed to its reader, and
// on to what the reader sends next. For fairness everybody owes one lap of its own loop; who has paid sends
// again only for somebody who still owes, until all have paid. A step costs the logarithm of the network.
class CausalSchedule {
 public:
  // When a reader that has paid its lap may still read unasked. A set of queues may never run dry, so sets
  // need one of the last two.
  enum class Reading : std::uint8_t { Always, WhenAddressed, Never };
  static constexpr std::array kReadingsForSets{Reading::WhenAddressed, Reading::Never};

  CausalSchedule(const MayGo& mayGo, const Loops& loops, Reading reading);

  Node start(const State& state);
  // Fails where nobody may go, somebody is plainly locked, or all have finished and a message is left.
  Expand schedule();

 private:
  struct Memory {
    SetId owing{};
    SetId readers{};            // Those who were able to read when last looked at. They go first.
    std::uint32_t senders = 0;  // A stack of senders that owe, the most recently involved on top.
  };
  bool expand(const Lts& lts, const Node& node, std::vector<Successor>& successors);
  std::optional<Participant> choose(const Lts& lts, const State& state, Memory& memory);
  std::optional<Participant> demand(const Lts& lts, const State& state, Memory& memory) const;
  std::uint32_t remember(const Lts& lts, const State& state, const Move& move, Memory memory);
  void push(Memory& memory, Participant sender);

  const MayGo* mayGo_;
  const Loops* loops_;
  Reading reading_;
  SharedSets<Participant>* sets_;
  InternTable<3> memories_;
  InternTable<2> stacks_;         // The top, and the stack below it.
  MeteredVector<SetId> stacked_;  // Who is on each stack.
};

}  // namespace racetrack
