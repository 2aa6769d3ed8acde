#pragma once

#include <deque>
#include <memory>

#include "search/monitor/early_reads.hpp"
#include "search/monitor/fitting.hpp"

namespace racetrack {

// Follows the sends of a log. A participant takes its unseen steps only when its next send needs them, or
// when taking them at once loses nothing.
class Monitor {
 public:
  // A message as a log has it, with each label that it may stand for.
  struct Event {
    Participant sender{};
    Participant receiver{};
    std::vector<Label> labels;
    std::vector<std::uint32_t> sources{};  // The nodes from which unseen steps lead to such a send, sorted.
  };
  struct Ending {
    std::vector<Participant> busy;
    Failures failures;
  };

  // Each stretch of the log gets these limits anew, and a store that holds only what is still needed.
  Monitor(Session written, Limits limits);

  Event eventOf(Participant sender, Participant receiver, std::vector<Label> labels);
  // Gives its number.
  std::size_t startConversation();
  // If no state fits it, nothing changes.
  bool follow(std::size_t conversation, const Event& event);
  // Starts a stretch. It does so by itself too, but does not know of time spent waiting for the log.
  void renewStore();

  // The sends that could come next, sorted.
  Trace expected(std::size_t conversation);
  // Of a state with the fewest failures, once all that can be read is read.
  Ending endingOf(std::size_t conversation);

 private:
  struct Store {
    Store(const Session& written, Limits limits) : budget(limits), semantics(written, budget) {}
    Budget budget;
    Semantics semantics;
  };

  [[nodiscard]] const Lts& lts() const { return store_->semantics.lts(); }
  [[nodiscard]] State readEarly(State state, Participant who);
  // All that the participant's unseen steps lead to, by way of `sources` if given. It may join parts.
  std::vector<Fit> closureOf(Fitting& fitting, Participant who, const std::vector<std::uint32_t>* sources);
  // The same within a part. Gives one whose crash matters and who is not in it, if it meets one.
  std::optional<Participant> close(std::vector<Fit>& fits, const Part& part, Participant who,
                                   const std::vector<std::uint32_t>* sources);
  bool canRest(const Fit& fit, Participant who);
  void deliver(const Fit& fit, const Communication& send, std::vector<Fit>& fits);

  Session written_;
  Limits limits_;
  std::unique_ptr<Store> store_;
  std::uint64_t renewAt_ = 0;  // In the store's work.
  EarlyReads earlyReads_;
  std::deque<Fitting> conversations_;
};

}  // namespace racetrack
