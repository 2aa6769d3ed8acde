#include "search/explore/explorer.hpp"

namespace racetrack {

Ending explore(const Lts& lts, Unfolding& unfolding, const Expand& expand, const Allowance& allowance) {
  for (std::vector<Successor> successors; !unfolding.closed(); successors.clear()) {
    if (allowance.spent()) return Ending::Open;
    if (!expand(lts, unfolding.nodes[unfolding.expanded()], successors)) return Ending::Failed;
    unfolding.expand(unfolding.expanded(), successors);
  }
  return Ending::Closed;
}

Exploration explore(const Lts& lts, const Node& start, const Expand& expand, const Allowance& allowance) {
  Exploration result{Unfolding(lts.setup(), start)};
  result.ending = explore(lts, result.unfolding, expand, allowance);
  return result;
}

bool probe(const Lts& lts, const Unfolding& unfolding, bool noOrphans, const Allowance& allowance,
           const std::function<bool(const Stall&)>& accept) {
  for (std::uint32_t node = 0; node < unfolding.size() && !allowance.spent(); node += 1 + node / 4) {
    for (const Goal& due : dueIn(lts, unfolding.at(node), noOrphans)) {
      if (!allowance.spent() && accept({node, due})) return true;
    }
  }
  return false;
}

}  // namespace racetrack
