#include <map>

#include "kernel/properties/properties.hpp"
#include "search/explore/certificates.hpp"
#include "search/explore/sets.hpp"
#include "search/freedom/balance_finder.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

using Facts = std::map<std::string, std::int64_t>;

// All that is settled, by name.
Facts factsOf(const Properties& known, const Lts& lts) {
  Facts facts;
  const auto note = [&](const std::string& name, std::size_t number, bool settled, std::int64_t value) {
    if (settled) facts[name + " " + std::to_string(number)] = value;
  };
  const Stalls& stalls = known.stalls();
  for (const Participant each : lts.unfinished(lts.initial()))
    note("locked", index(each), !stalls.isOpen(moveOf(each, {})), stalls.mayBeLocked(each) ? 1 : 0);
  note("deadlock", 0, stalls.deadlockSettled(), stalls.deadlock() ? 1 : 0);
  note("orphan", 0, stalls.orphansSettled(), stalls.orphan() ? 1 : 0);
  note("endless", 0, known.growth().terminationSettled(), known.growth().endless() ? 1 : 0);
  for (std::uint32_t channel = 0; channel < lts.setup().channelCount(); ++channel) {
    const Growth::Bound& bound = known.growth().boundOf(Channel{channel});
    note("bound", channel, bound.settled(), bound.atLeast);
  }
  for (std::size_t branch = 0; branch < known.branches().taken().size(); ++branch) {
    const bool taken = known.branches().taken()[branch];
    note("taken", branch, taken || known.branches().settled(), taken ? 1 : 0);
  }
  for (std::size_t number = 0; number < known.races().size(); ++number) {
    const Race& race = known.races()[number];
    note("kind", number, race.kindSettled(), static_cast<int>(race.atLeast));
    note("dangerous", number, race.locksSettled(), race.locks ? 1 : 0);
    note("passing", number, race.passingSettled(), size32(race.passesOver));
  }
  return facts;
}

std::vector<Scope> narrowScopesOf(const Setup& setup) {
  std::vector<Scope> scopes{{Scope::Kind::ForcedFirst}};
  for (std::uint32_t number = 0; number < setup.participantCount(); ++number)
    scopes.push_back({Scope::Kind::OneParticipant, Participant{number}});
  return scopes;
}

TEST_CASE("What a narrow scope settles, all moves do not contradict", "[property]") {
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t seed = 0; seed < samples(60); ++seed) {
    // Few random races are dangerous, or pass somebody over.
    const std::string text = seed == 0       ? caseText("paper/dangerous-race")
                             : seed == 1     ? caseText("races/shared-server")
                             : seed % 3 == 0 ? randomMarkedSession(seed).text()
                                             : randomSession(seed).text();
    CAPTURE(seed, text);
    Budget budget;
    const Session written = read(text, {}, budget).document.value().session;
    Semantics semantics(written, budget);
    const Lts& lts = semantics.lts();
    Properties whole(written, semantics);
    StateSpace all(semantics);
    all.grow({budget, 20'000});
    whole.accept(StateGraph::accept(all), 3000);
    const Facts expected = factsOf(whole, lts);
    const auto compare = [&](const Properties& narrow) {
      for (const auto& [name, value] : factsOf(narrow, lts)) {
        if (!expected.contains(name)) continue;
        CAPTURE(name);
        REQUIRE(value == expected.at(name));
        ++tally[name.substr(0, name.find(' ')) + (value > 0 ? " yes" : " no")];
      }
      for (std::uint32_t channel = 0; channel < lts.setup().channelCount(); ++channel)
        REQUIRE(narrow.growth().boundOf(Channel{channel}).atMost >=
                whole.growth().boundOf(Channel{channel}).atLeast);
    };

    Properties together(written, semantics);
    bool allClosed = true;
    BalanceFinder balances(semantics, lts.initial());
    const Excluder excluder = [&](const State& state) { return balances.excluding(state); };
    for (const Scope scope : narrowScopesOf(lts.setup())) {
      CAPTURE(scope.kind, scope.focus);
      StateSpace space(semantics, scope);
      space.grow({budget, 3000});
      allClosed = allClosed && space.states().closed();
      together.accept(StateGraph::accept(space), 3000);
      Properties alone(written, semantics);
      alone.accept(StateGraph::accept(space), 3000);
      compare(alone);

      Properties bySets(written, semantics);
      SetAttempt(semantics, {0, semantics.lift(lts.initial())}, {})
          .advance(scope.overSets(semantics, excluder), {budget, 10'000}, 1, [&](const Unfolding& closed) {
            bySets.accept(
                StateGraph::accept(semantics, closedGraphOf(semantics, closed), scope, excluder).value(),
                2000);
            return false;
          });
      compare(bySets);
    }
    compare(together);
    if (allClosed) REQUIRE(together.settled());
  }
  if (samples(0) != 0) WARN(Reply(tally).dump());
  for (const std::string fact :
       {"locked", "deadlock", "orphan", "endless", "taken", "kind", "dangerous", "passing"}) {
    CAPTURE(fact);
    CHECK(tally[fact + " yes"] > 0);
    CHECK(tally[fact + " no"] > 0);
  }
}

TEST_CASE("A graph of one scope is not accepted for another", "[kernel]") {
  Budget budget;
  const Session written = read("p[q!a] || q[p?a] || r[s?b] || s[r?b]", {}, budget).document.value().session;
  Semantics semantics(written, budget);
  const Scope scope{Scope::Kind::OneParticipant, Participant{0}};
  StateSpace space(semantics, scope);
  space.grow({budget, 1000});
  CHECK(!FreeGroup::accept(space, false));
  CHECK(SetAttempt(semantics, {0, semantics.lift(semantics.lts().initial())}, {})
            .advance(scope.overSets(semantics), {budget, 1000}, 0, [&](const Unfolding& closed) {
              const ClosedGraph graph = closedGraphOf(semantics, closed);
              return StateGraph::accept(semantics, graph, scope) && !StateGraph::accept(semantics, graph);
            }));
}

}  // namespace
}  // namespace racetrack::testing
