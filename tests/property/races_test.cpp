#include <map>

#include "kernel/properties/properties.hpp"
#include "search/explore/certificates.hpp"
#include "search/explore/sets.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"
#include "support/models.hpp"

namespace racetrack::testing {
namespace {

TEST_CASE("What sets of queues say of races and of termination, the plain search does not contradict",
          "[property]") {
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t seed = 0; seed < samples(240); ++seed) {
    // Few random races are dangerous.
    const std::string text = seed == 0       ? caseText("paper/dangerous-race")
                             : seed % 3 == 0 ? randomSession(seed).text()
                                             : RandomModel(seed).text();
    CAPTURE(seed, text);
    Budget budget;
    const Session written = read(text, {}, budget).document.value().session;
    Semantics semantics(written, budget);
    Properties plain(written, semantics);
    if (plain.races().empty()) continue;
    StateSpace space(semantics);
    space.grow({budget, 3000});
    plain.accept(StateGraph::accept(space), 3000);
    Properties bySets(written, semantics);
    exploreSets(semantics, {0, semantics.lift(semantics.lts().initial())}, Scope{}.overSets(semantics),
                {0, 500, 2}, [&](const Unfolding& closed) {
                  return bySets.accept(
                             StateGraph::accept(semantics, closedGraphOf(semantics, closed)).value(), 2000) &&
                         bySets.settled();
                });
    if (bySets.growth().terminationSettled()) REQUIRE(!plain.growth().endless());
    for (std::size_t number = 0; number < plain.races().size(); ++number) {
      const Race& real = plain.races()[number];
      const Race& race = bySets.races()[number];
      for (const Participant sender : real.passesOver) REQUIRE(race.mayPassOver.contains(sender));
      if (!real.locksSettled() || !race.locksSettled()) continue;
      REQUIRE(real.locks.has_value() == race.locks.has_value());
      if (!race.isNeverOn()) ++tally[race.locks ? "dangerous" : "harmless"];
    }
  }
  if (samples(0) != 0) WARN(Reply(tally).dump());
  CHECK(tally["dangerous"] > 0);
  CHECK(tally["harmless"] > 0);
}

}  // namespace
}  // namespace racetrack::testing
