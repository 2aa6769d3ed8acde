#include "search/explore/certificates.hpp"
#include "search/explore/sets.hpp"
#include "search/typing/may_go.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

// Gives the kernel a closed unfolding even where somebody is locked: a schedule that never complains.
std::optional<bool> kernelSaysLockFree(const std::string& text) {
  Opened opened(text);
  Semantics& semantics = opened.semantics;
  const Effort effort = Effort::forSize(100);
  const MayGo mayGo(semantics, {Races::Stable}, effort);
  const Expand takeTurns = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    const std::uint32_t count = lts.setup().participantCount();
    for (std::uint32_t turn = node.tag; turn < node.tag + count && successors.empty(); ++turn) {
      const Participant player{turn % count};
      if (!mayGo.plainly(lts, node.state, player)) continue;
      for (const Move& move : lts.moves(node.state, player))
        successors.push_back({move.step, {(turn + 1) % count, lts.after(node.state, move)}});
    }
    splitOnEmptiness(semantics, successors);
    return true;
  };
  const State start = semantics.lts().initial();
  std::optional<bool> claim;
  exploreSets(semantics, {0, semantics.lift(start)}, takeTurns, effort, [&](const Unfolding& closed) {
    claim = showsLockFreedom(semantics, reducedGraphOf(semantics, closed), start, false,
                             Allowance::unlimited(opened.budget));
    return *claim;
  });
  return claim;
}

TEST_CASE("The kernel never takes an unfolding of a locked session for a proof of lock-freedom",
          "[property]") {
  std::uint64_t shown = 0;
  std::uint64_t refused = 0;
  for (std::uint64_t seed = 0; seed < samples(120); ++seed) {
    const std::string text = seed % 4 == 0 ? randomJudgement(seed) : randomSession(seed).text();
    CAPTURE(seed, text);
    const std::optional<bool> claim = kernelSaysLockFree(text);
    if (!claim) continue;
    const bool locked = verdictOf("verify", text, {{"search", "reduced"}, {"maxStates", 2000}}) == "locked";
    REQUIRE(!(*claim && locked));
    shown += *claim ? 1 : 0;
    refused += locked ? 1 : 0;
  }
  CHECK(shown >= 10);
  CHECK(refused >= 10);
}

}  // namespace
}  // namespace racetrack::testing
