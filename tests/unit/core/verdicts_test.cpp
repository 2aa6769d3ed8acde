// Each verdict's `accept`, given evidence that is damaged or about something else.
#include "search/explore/certificates.hpp"
#include "search/explore/sets.hpp"
#include "search/freedom/verify.hpp"
#include "search/projection/project.hpp"
#include "search/properties/settle.hpp"
#include "search/typing/check.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

constexpr std::uint64_t kAmple = 100'000;

Participant named(Opened& opened, const std::string& name) {
  const std::vector<std::string>& names = opened.session().names.participants;
  return idAt<Participant>(std::find(names.begin(), names.end(), name) - names.begin());
}

// The proof that these participants, with the rest taken away, all finish.
FreeGroup finishedAlone(Opened& opened, const std::vector<std::string>& members) {
  const Lts& lts = opened.semantics.lts();
  State start;
  for (const std::string& name : members)
    start = lts.withProcess(start, named(opened, name), lts.process(lts.initial(), named(opened, name)));
  Rules rules(opened.semantics.setup(), opened.session().types.graph, opened.session().type.value(), {});
  return FreeGroup::accept(attemptCheck(opened.semantics, rules, start, {0, kAmple}).value().typing.value());
}

TEST_CASE("Lock-freedom needs groups that share out the session, under its switches", "[kernel]") {
  const std::string text = "p[q!a] || q[p?a] || r[s!a] || s[r?a]";
  Opened opened(text);
  const std::vector<FreeGroup> groups = verify(opened.semantics, {}, Method::Any).freedom.value().groups();
  REQUIRE(groups.size() == 2);
  CHECK(LockFreedom::accept(opened.semantics, false, groups));
  CHECK(!LockFreedom::accept(opened.semantics, false, {}));
  CHECK(!LockFreedom::accept(opened.semantics, false, {groups[0]}));
  CHECK(!LockFreedom::accept(opened.semantics, false, {groups[0], groups[0]}));
  CHECK(!LockFreedom::accept(opened.semantics, false, {groups[0], groups[1], groups[1]}));
  CHECK(!LockFreedom::accept(opened.semantics, true, groups));
  Opened other(text);
  CHECK(!LockFreedom::accept(other.semantics, false, groups));
}

TEST_CASE("Groups that are free apart are not lock-free together if one can disturb the other", "[kernel]") {
  Opened opened("p!q.a; q?p.a |- p[q!a] || q[p?a + r?b; p?c] || r[q!b; R]  R = s!x; R");
  const FreeGroup pair = finishedAlone(opened, {"p", "q"});
  const Lts& lts = opened.semantics.lts();
  const Participant r = named(opened, "r");
  const State alone = lts.withProcess({}, r, lts.process(lts.initial(), r));
  std::optional<FreeGroup> third;
  exploreSets(opened.semantics, {0, opened.semantics.lift(alone)}, allMoves, {0, kAmple},
              [&](const Unfolding& closed) {
                third = FreeGroup::accept(opened.semantics, alone, false,
                                          reducedGraphOf(opened.semantics, closed), {opened.budget, kAmple});
                return third.has_value();
              });
  CHECK(!LockFreedom::accept(opened.semantics, false, {pair, third.value()}));
}

TEST_CASE("A state space shows lock-freedom only if it is whole and has no stall", "[kernel]") {
  const auto shown = [](const std::string& text, bool noOrphans) {
    Opened opened(text);
    StateSpace space(opened.semantics);
    space.grow({opened.budget, 1000});
    return FreeGroup::accept(space, noOrphans).has_value();
  };
  CHECK(shown("p[q!a; q!b] || q[p?a]", false));
  CHECK(!shown("p[q!a; q!b] || q[p?a]", true));
  CHECK(!shown("p[q!a (+) q!b] || q[p?a]", false));
  CHECK(!shown("P = q!a; P  Q = p?a; Q  p[P] || q[Q]", false));
}

TEST_CASE("An implementation needs the protocol's own typing of its own processes", "[kernel]") {
  Opened protocol("p -> q : {a, b}");
  const auto projection = std::get<Projection>(project(protocol.semantics));
  const Implementation& good = projection.implementation;
  const auto typer = [](Semantics& semantics) {
    const Session& session = semantics.setup().session();
    return typingBriefly(semantics, session.types.graph, session.type.value(), semantics.lts().initial(),
                         kRulesOfProjection);
  };
  const auto accepted = [&](const ProcessGraph& processes, const std::vector<Located>& network,
                            const Implementation::Typer& proposer) {
    return Implementation::accept(protocol.semantics.lts(), processes, network, proposer).has_value();
  };
  CHECK(accepted(good.processes(), good.network(), typer));
  CHECK(!accepted(good.processes(), {good.network().front()}, typer));
  ProcessGraph restless = good.processes();
  restless.branches(good.network().front().process).front().next = good.network().front().process;
  CHECK(!accepted(restless, good.network(), typer));
  CHECK(!accepted(restless, good.network(), [&](Semantics&) { return good.typing(); }));
  CHECK(!accepted(restless, good.network(), [](Semantics& semantics) {
    return typingBriefly(semantics, semantics.setup().session().types.graph, TypeId{}, State{}, {});
  }));
}

// A session, with what is known of it.
struct Known : Opened {
  explicit Known(const std::string& text) : Opened(text) {}

  bool acceptGraph(const ClosedGraph& claimed) {
    const std::optional<StateGraph> graph = StateGraph::accept(semantics, claimed);
    return graph && properties.accept(*graph, kAmple);
  }
  void acceptStates(std::uint64_t ticks) {
    StateSpace space(semantics);
    space.grow({budget, ticks});
    REQUIRE(properties.accept(StateGraph::accept(space), kAmple));
  }

  Properties properties{session(), semantics};
};

ClosedGraph allStatesOf(const std::string& text) {
  Opened opened(text);
  std::optional<ClosedGraph> graph;
  exploreSets(opened.semantics, {0, opened.semantics.lift(opened.semantics.lts().initial())},
              Scope{}.overSets(opened.semantics), {0, kAmple}, [&](const Unfolding& closed) {
                graph = closedGraphOf(opened.semantics, closed);
                return true;
              });
  return graph.value();
}

TEST_CASE("That something cannot happen is shown only by a whole graph of this session", "[kernel]") {
  using Claim = bool (*)(const Properties&);
  // The claim holds of the first session, and not of the second, which starts alike.
  const auto [good, bad, claim] =
      GENERATE(
          table<std::string, std::string, Claim>(
              {
                  {"p[q!a; q!b] || q[p?a; p?b]", "p[q!a; q!c] || q[p?a; p?b]",
                   [](const Properties& known) { return known.stalls().lockFree(); }},
                  {"p[q!a; q!b] || q[p?a; p?b]", "p[q!a] || q[p?a; p?b]",
                   [](const Properties& known) {
                     return known.stalls().deadlockSettled() && !known.stalls().deadlock();
                   }},
                  {"p[q!a; q!b] || q[p?a; p?b]", "p[q!a; q!b] || q[p?a]",
                   [](const Properties& known) {
                     return known.stalls().orphansSettled() && !known.stalls().orphan();
                   }},
                  {"p[q!a; q?b] || q[p?a; p!b]", "P = q!a; q?b; P  Q = p?a; p!b; Q  p[P] || q[Q]",
                   [](const Properties& known) {
                     return known.growth().terminationSettled() && !known.growth().endless();
                   }},
                  {"p[q!a; q?b] || q[p?a; p!b]", "p[q!a; q!a; q?b] || q[p?a; p?a; p!b]",
                   [](const Properties& known) {
                     return known.growth().boundOf(Channel{0}).atMost <= 1 &&
                            known.growth().boundOf(Channel{1}).atMost <= 1;
                   }},
                  {"p[q!a] || q[p?a + p?b]", "p[q!a (+) q!b] || q[p?a + p?b]",
                   [](const Properties& known) {
                     const std::vector<bool>& taken = known.branches().taken();
                     return known.branches().settled() && std::count(taken.begin(), taken.end(), false) == 1;
                   }},
                  {"p[r!a] || q[0] || r[p?a + q?b]", "p[r!a] || q[r!b] || r[p?a + q?b]",
                   [](const Properties& known) { return known.races().at(0).atMost == RaceKind::Fake; }},
                  {"p[r!a] || q[r!b] || s[0] || r[p?a; q?b + q?b; p?a + s?c]",
                   "p[r!a] || q[r!b] || s[r!c] || r[p?a; q?b + q?b; p?a + s?c]",
                   [](const Properties& known) { return known.races().at(0).atMost <= RaceKind::Confluent; }},
                  {"p[r!a] || q[r!b] || r[p?a + q?b]", "p[r!a] || q[r!b] || r[p?a + q?b; q?b]",
                   [](const Properties& known) {
                     return known.races().at(0).locksSettled() && !known.races().at(0).locks;
                   }},
                  {"R = p?a; p!k; R + q?b  p[r!a; r?k] || q[r!b] || r[R]",
                   "R = p?a; p!k; R + q?b  P = r!a; r?k; P  p[P] || q[r!b] || r[R]",
                   [](const Properties& known) {
                     return known.races().at(0).passingSettled() && known.races().at(0).passesOver.empty();
                   }},
              }));
  CAPTURE(good);
  const ClosedGraph graph = allStatesOf(good);
  Known known(good);
  known.acceptStates(1);
  ClosedGraph cut = graph;
  cut.successors.pop_back();
  ClosedGraph misled = graph;
  misled.successors.front() = 0;
  CHECK(!known.acceptGraph(cut));
  CHECK(!known.acceptGraph(misled));
  CHECK(!claim(known.properties));

  Known other(bad);
  StateSpace whole(known.semantics);
  whole.grow({known.budget, kAmple});
  CHECK(!other.properties.accept(StateGraph::accept(whole), kAmple));
  other.acceptGraph(graph);
  CHECK(!claim(other.properties));
  other.acceptStates(kAmple);
  CHECK(!claim(other.properties));

  known.acceptStates(kAmple);
  CHECK(known.acceptGraph(graph));
  CHECK(claim(known.properties));
}

TEST_CASE("A set of queues is read only if each of its heads is", "[kernel]") {
  const std::string text = "P = r??a; P  p[P] || r[p!a; (p!a (+) q!x) (+) p!b] || q[r??x]";
  Known known(text);
  REQUIRE(known.acceptGraph(allStatesOf(text)));
  CHECK(!known.properties.stalls().orphansSettled());
}

TEST_CASE("That something can happen is shown only by a run of this session from its start", "[kernel]") {
  const std::string text = "P = q!a; P  Q = p?a; Q  p[q!go; P] || q[p?go; Q]";
  Known found(text);
  settle(found.semantics, found.properties, [&] { return found.properties.settled(); });
  const Lasso lasso = found.properties.growth().endless().value();

  Known known(text);
  const State start = known.semantics.lts().initial();
  const auto accept = [&](const State& from, const Lasso& claimed) {
    return Accepted<Lasso>::accept(known.semantics, from, claimed);
  };
  CHECK(!accept(start, {{}, lasso.cycle}));
  CHECK(!accept(start, {lasso.trace, {}}));
  CHECK(!accept(start, {{}, lasso.trace}));
  const State later = known.semantics.lts().replay(start, lasso.trace).value();
  CHECK(!known.properties.accept(accept(later, {{}, lasso.cycle}).value()));
  CHECK(!known.properties.accept(Accepted<Lasso>::accept(found.semantics, start, lasso).value()));
  CHECK(!known.properties.accept(verify(found.semantics, {}, Method::Any).freedom.value()));
  CHECK(!known.properties.growth().terminationSettled());
  CHECK(!known.properties.stalls().locksSettled());
  CHECK(known.properties.accept(accept(start, lasso).value()));
  CHECK(known.properties.growth().endless());
}

}  // namespace
}  // namespace racetrack::testing
