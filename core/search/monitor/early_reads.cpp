#include "search/monitor/early_reads.hpp"

#include "base/intern_table.hpp"

namespace racetrack {
namespace {

// Pairs a point at which the message is still first in its channel with one that has read it.
bool simulates(const ProcessGraph& graph, ProcessId choice, const Branch<ProcessId>& read, bool mayCrash,
               Budget& budget) {
  constexpr std::uint32_t kMostPairs = 100'000;
  InternTable<2> pairs(budget);
  pairs.intern({index(choice), index(read.next)});
  for (std::uint32_t next = 0; next < pairs.size() && next < kMostPairs; ++next) {
    const ProcessId late{pairs[next][0]};
    const ProcessId early{pairs[next][1]};
    const Branch<ProcessId>* own = graph.find(late, read);
    const bool rests = graph.branches(late).empty() || (graph.optional(late) && own == nullptr);
    if ((own != nullptr && own->next != early) || (rests && late != early)) return false;
    if (mayCrash && graph.branches(early).empty() && late != early) return false;
    for (const Branch<ProcessId>& branch : graph.branches(late)) {
      budget.tick();
      if (!branch.sends() && branch.hasPeer() && branch.peer == read.peer) continue;
      const Branch<ProcessId>* same = graph.find(early, branch);
      if (same == nullptr) return false;
      pairs.intern({index(branch.next), index(same->next)});
    }
  }
  return pairs.size() <= kMostPairs;
}

}  // namespace

bool EarlyReads::allows(const ProcessGraph& graph, ProcessId choice, const Branch<ProcessId>& read,
                        bool mayCrash, Budget& budget) {
  const std::pair key(graph.numberOf(read), mayCrash);
  const auto known = known_.find(key);
  if (known != known_.end()) return known->second;
  return known_.emplace(key, simulates(graph, choice, read, mayCrash, budget)).first->second;
}

}  // namespace racetrack
