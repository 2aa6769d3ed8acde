#include "search/freedom/verify.hpp"
#include "search/typing/check.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

Rules rulesOf(Opened& opened, Switches switches = {}) {
  return {opened.semantics.setup(), opened.session().types.graph, opened.session().type.value(), switches};
}

// In stores of its own, which have seen nothing of the search.
bool acceptedAfresh(const std::string& text, Switches switches, const Certificate& certificate) {
  Opened fresh(text);
  Rules rules = rulesOf(fresh, switches);
  return Typing::accept(fresh.semantics, rules, fresh.semantics.lts().initial(), certificate).has_value();
}

Typing typingOf(const std::string& text, Switches switches) {
  Opened opened(text);
  Rules rules = rulesOf(opened, switches);
  return check(opened.semantics, rules).typing.value();
}

TEST_CASE("A certificate is plain data, and each part of it is checked", "[kernel]") {
  const std::string text = caseText(GENERATE("paper/fake-race", "growing/with-choice", "growing/periodic"));
  const Certificate good = typingOf(text, {}).certificate();
  REQUIRE(acceptedAfresh(text, {}, good));
  const auto refusedIf = [&](auto damage) {
    Certificate damaged = good;
    damage(damaged.derivation);
    return !acceptedAfresh(text, {}, damaged);
  };
  CHECK(refusedIf([](ClosedGraph& graph) { graph.successors.pop_back(); }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.successors.push_back(0); }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.successors.front() = 0; }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.successors.back() = 1000; }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.overSets = !graph.overSets; }));
  if (!good.derivation.overSets) return;
  CHECK(refusedIf([](ClosedGraph& graph) { graph.sets.front().language = 1000; }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.sets.front().sender = graph.sets.front().receiver; }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.languages.edges.pop_back(); }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.languages.edges.front().target = 1000; }));
  CHECK(refusedIf([](ClosedGraph& graph) { graph.languages.states.emplace_back(); }));
}

TEST_CASE("A typing keeps its type, its switches and its proofs of stability", "[kernel]") {
  const std::string text =
      ask("infer", caseText("races/load-balancer"), {{"races", "stable"}}).at("document");
  const Switches stable{Races::Stable};
  const Typing typing = typingOf(text, stable);
  CHECK(typing.switches() == stable);
  CHECK(typing.graph().branchCount() == Opened(text).session().types.graph.branchCount());
  CHECK(acceptedAfresh(text, stable, typing.certificate()));
  CHECK(!acceptedAfresh(text, {}, typing.certificate()));
}

TEST_CASE("The kernel refuses a refusal that does not lead to a failure under the rules in force",
          "[kernel]") {
  const std::string text = "P = q!a; P\nQ = p?a; Q\nG = p!q.a; q?p.a; G\nG |- p[P] || q[Q] || <q,x,p>";
  Opened opened(text);
  const State start = opened.semantics.lts().initial();
  Rules strict = rulesOf(opened, {.noOrphans = true});
  Rules paper = rulesOf(opened);
  const Refusal::Evidence evidence = check(opened.semantics, strict).refusal.value().evidence();
  CHECK(Refusal::accept(opened.semantics, strict, start, evidence));
  CHECK(!Refusal::accept(opened.semantics, paper, start, evidence));
  CHECK(!Refusal::accept(opened.semantics, strict, start, {evidence.trace}));
  CHECK(!Refusal::accept(opened.semantics, strict, start, {{evidence.cycle.back()}}));

  const Obstacle orphan = *infer(opened.semantics, strict.switches()).value().obstacle.value();
  CHECK(stands(opened.semantics, start, orphan, strict.switches()));
  CHECK(!stands(opened.semantics, start, orphan, paper.switches()));
}

TEST_CASE("A race that rules out the paper's types does not rule out stable ones", "[kernel]") {
  Opened opened(caseText("races/load-balancer"));
  const State start = opened.semantics.lts().initial();
  Obstacle race = *infer(opened.semantics, {}).value().obstacle.value();
  REQUIRE(!race.waking.empty());
  CHECK(!stands(opened.semantics, start, race, {Races::Stable}));
  race.waking.begin()->second.pop_back();
  CHECK(!stands(opened.semantics, start, race, {}));
}

TEST_CASE("The kernel refuses a lock whose trace or closed graph is damaged", "[kernel]") {
  Opened opened("P = q!a; q?k; P\nQ = p?a; p!k; Q + p?b; r!x\ns[r!go] || p[P] || q[Q] || r[s?go; q?x]");
  const State start = opened.semantics.lts().initial();
  const Lock lock = *verify(opened.semantics, {}, Method::Any).lock.value();
  REQUIRE(stands(opened.semantics, start, lock));
  CHECK(!stands(opened.semantics, start, Lock{{}, lock.participant, lock.never}));
  CHECK(!stands(opened.semantics, start, Lock{lock.trace, Participant{}, lock.never}));
  CHECK(!stands(opened.semantics, start, Lock{lock.trace, lock.participant}));
}

}  // namespace
}  // namespace racetrack::testing
