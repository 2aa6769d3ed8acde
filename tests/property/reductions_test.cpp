#include <map>

#include "search/explore/certificates.hpp"
#include "search/freedom/invariant_search.hpp"
#include "search/freedom/locks.hpp"
#include "search/freedom/reduced_search.hpp"
#include "search/freedom/set_search.hpp"
#include "semantics/waiting.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/copies.hpp"
#include "support/reference.hpp"

namespace racetrack::testing {
namespace {

constexpr Effort kBrief{0, 20'000};

bool diagramShows(const std::string& text, bool noOrphans) {
  Opened opened(text);
  const Loops loops(opened.semantics.setup());
  return InvariantSearch(opened.semantics, loops, opened.semantics.lts().initial(), noOrphans)
      .attempt(kBrief)
      .has_value();
}

bool setsShow(const std::string& text, bool noOrphans) {
  Opened opened(text, {.states = 1500});
  const Loops loops(opened.semantics.setup());
  try {
    return SetSearch(opened.semantics, loops, opened.semantics.lts().initial(), noOrphans)
        .attempt(kBrief)
        .has_value();
  } catch (const LimitReached&) {
    return false;
  }
}

// Gives the kernel a closed graph whatever the session: it never complains, and may leave out wakers.
bool carelessGraphShows(const std::string& text, bool noOrphans, bool withWakers) {
  Opened opened(text);
  Semantics& semantics = opened.semantics;
  const State start = semantics.lts().initial();
  BalanceFinder balances(semantics, start);
  const Expand takeTurns = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    const std::uint32_t count = lts.setup().participantCount();
    if (balances.excluding(node.state) != nullptr) return true;
    for (std::uint32_t turn = node.tag; turn < node.tag + count && successors.empty(); ++turn) {
      std::vector<Participant> movers{Participant{turn % count}};
      if (withWakers) movers = dependencies(lts, node.state, movers);
      followMovers(semantics, lts, node.state, movers, true, successors);
      for (Successor& successor : successors) successor.node.tag = (turn + 1) % count;
    }
    return true;
  };
  return exploreSets(
      semantics, {0, semantics.lift(start)}, takeTurns, kBrief.share(8), [&](const Unfolding& closed) {
        ReducedGraph reduced = reducedGraphOf(semantics, closed);
        reduced.balances = balances.used();
        return showsLockFreedom(semantics, reduced, start, noOrphans, kBrief.times(8).allow(opened.budget));
      });
}

// Nothing if it is not settled, or needs no more than `wakers`.
std::optional<bool> freeByFlow(const std::string& text, bool noOrphans) {
  Opened opened(text);
  const Loops loops(opened.semantics.setup());
  const State start = opened.semantics.lts().initial();
  ReducedSearch search(opened.semantics, loops, start, noOrphans, Wakers::ByFlow);
  if (!search.resume(kBrief.allow(opened.budget))) return std::nullopt;
  if (search.found()) return false;
  const ReducedGraph graph = search.certificate();
  REQUIRE(showsLockFreedom(opened.semantics, graph, start, noOrphans, Allowance::unlimited(opened.budget)));
  return graph.followsFlow ? std::optional(true) : std::nullopt;
}

bool diveFindsLock(const std::string& text) {
  Opened opened(text);
  std::optional<Lock> lock =
      diveForLock(opened.semantics.lts(), opened.semantics.lts().initial(), {1, 2000}, Wakers::ByFlow);
  if (lock) confirm(opened.semantics, *lock);
  return lock.has_value();
}

void compareMethods(const std::string& text, bool marked, bool noOrphans,
                    std::map<std::string, std::uint64_t>& tally) {
  const auto verdictBy = [&](const char* search) {
    return verdictOf("verify", text, {{"search", search}, {"noOrphans", noOrphans}, {"maxStates", 3000}});
  };
  const std::string plain = verdictBy("plain");
  const std::string reduced = verdictBy("reduced");
  REQUIRE((reduced == plain || reduced == "unknown" || plain == "unknown"));
  if (const auto free = marked ? std::nullopt : referenceLockFree(Opened(text).session(), 300))
    REQUIRE(*free == (plain != "locked"));
  const std::string known = plain == "unknown" ? reduced : plain;
  ++tally[known];

  const bool locked = diveFindsLock(text);
  tally["dive"] += locked ? 1 : 0;
  REQUIRE((!locked || known == "locked" || known == "unknown"));
  if (const std::optional<bool> free = freeByFlow(text, noOrphans); free && known != "unknown") {
    REQUIRE(*free == (known == "lock-free"));
    tally["flow"] += *free ? 1 : 0;
  }
  const std::map<std::string, bool> shown{{"diagram", diagramShows(text, noOrphans)},
                                          {"sets", setsShow(text, noOrphans)},
                                          {"careless", carelessGraphShows(text, noOrphans, true)},
                                          {"reckless", carelessGraphShows(text, noOrphans, false)}};
  for (const auto& [method, free] : shown) {
    CAPTURE(method, known);
    REQUIRE(!(free && (locked || known == "locked" || known == "orphans")));
    tally[method] += free ? 1 : 0;
  }
}

TEST_CASE("Each way to lock-freedom agrees with plain exploration, on copies with a slip too", "[property]") {
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t seed = 0; seed < samples(72); ++seed) {
    const bool marked = seed % 3 == 0;
    const bool noOrphans = seed % 8 < 2;
    std::string text = (seed % 2 == 0 ? randomCopies(seed) : randomSession(seed)).text();
    if (marked) text = withRandomMarks(text, seed);
    CAPTURE(seed, text, noOrphans);
    compareMethods(text, marked, noOrphans, tally);
  }
  std::string report;
  for (const auto& [outcome, times] : tally) report += outcome + ": " + std::to_string(times) + "\n";
  if (samples(0) != 0) WARN(report);
  for (const char* outcome : {"lock-free", "locked", "dive", "diagram", "sets", "careless", "reckless"}) {
    CAPTURE(outcome, report);
    CHECK(tally[outcome] >= 5);
  }
  CHECK(tally["flow"] > 0);
}

TEST_CASE("A reduced graph that never closes does not crowd out the sets of queues", "[property]") {
  const std::uint64_t seed = GENERATE(2103, 11102);
  CHECK(verdictOf("verify", randomSession(seed).text(), {{"maxStates", 30'000}}) == "lock-free");
}

}  // namespace
}  // namespace racetrack::testing
