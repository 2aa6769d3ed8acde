#include "search/projection/waiters.hpp"

#include <algorithm>

namespace racetrack {
namespace {

class WaiterFinder {
 public:
  WaiterFinder(const Lts& lts, const Projection& projection)
      : lts_(lts),
        type_(projection.type),
        processes_(projection.implementation.processes()),
        subsets_(type_, lts.setup()) {}

  std::optional<Waiter> find(const Located& role, const std::vector<bool>& counted) {
    InternTable<3> met(lts_.budget());  // A node of the type, one of the process, and a queue.
    met.intern({index(type_.root), index(role.process), index(lts_.initial().queue)});
    MeteredVector<Arrival> arrivals(1, Arrival{kNone, {}}, lts_.budget());
    for (std::uint32_t at = 0; at < met.size(); ++at) {
      const TypeId node{met[at][0]};
      const ProcessId process{met[at][1]};
      const Queue queue{met[at][2]};
      if (!subsets_.plays(role.participant, node)) {
        if (counted[index(process)]) return waiter(role.participant, node, process, runTo(at, arrivals));
        continue;
      }
      for (const auto& branch : type_.graph.branches(node)) {
        lts_.budget().tick();
        const Communication step = type_.graph.step(node, branch);
        // The queue matters only if a dead branch may be left in the type.
        if (!type_.exact && !step.sends() && !lts_.ready(queue, step.message())) continue;
        const Queue after = type_.exact ? queue : lts_.after(queue, step);
        const ProcessId next =
            step.player == role.participant ? processes_.find(process, step)->next : process;
        if (!met.intern({index(branch.next), index(next), index(after)}).fresh) continue;
        if (!type_.exact) lts_.budget().countState();
        arrivals.push_back({at, step});
      }
    }
    return std::nullopt;
  }

 private:
  struct Arrival {
    std::uint32_t from;
    Communication step;
  };

  static Trace runTo(std::uint32_t at, const MeteredVector<Arrival>& arrivals) {
    Trace run;
    for (; at != 0; at = arrivals[at].from) run.push_back(arrivals[at].step);
    std::reverse(run.begin(), run.end());
    return run;
  }

  [[nodiscard]] Waiter waiter(Participant who, TypeId node, ProcessId input, Trace run) const {
    LeftWaiting left{
        who, subsets_.mayEnd(node) ? LeftWaiting::Cause::ProtocolEnds : LeftWaiting::Cause::OthersGoOn};
    if (!run.empty() && run.back().player != who) left.step = run.back();
    lts_.budget().allocate(run.size() * sizeof(Communication));
    const auto& branch = processes_.branches(input)[0];
    return {left, std::move(run), branch.by(who)};
  }

  const Lts& lts_;
  const LiveType& type_;
  const ProcessGraph& processes_;
  Subsets subsets_;
};

}  // namespace

std::vector<Waiter> waitersOf(const Lts& lts, const Projection& projection,
                              const std::function<bool(const Located& role, ProcessId input)>& counts) {
  std::vector<Located> roles(lts.setup().participantCount());
  for (const Located& role : projection.implementation.network()) roles[index(role.participant)] = role;
  std::vector<bool> counted(projection.implementation.processes().size());
  std::vector<bool> suspected(roles.size());
  for (std::uint32_t node = 1; node < counted.size(); ++node) {
    const std::uint32_t owner = index(projection.owners[node]);
    counted[node] = projection.implementation.processes().optional(ProcessId{node}) &&
                    counts(roles[owner], ProcessId{node});
    if (counted[node]) suspected[owner] = true;
  }
  std::optional<WaiterFinder> finder;
  std::vector<Waiter> waiters;
  for (const LeftWaiting& left : projection.optional) {
    if (left.cause == LeftWaiting::Cause::DeadBranch || !suspected[index(left.participant)]) continue;
    if (!finder) finder.emplace(lts, projection);
    if (auto waiter = finder->find(roles[index(left.participant)], counted))
      waiters.push_back(std::move(*waiter));
  }
  return waiters;
}

}  // namespace racetrack
