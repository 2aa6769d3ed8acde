#include "search/freedom/verify.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

std::string crowd(const std::string& family, int size) {
  std::string text = contentsOf(RACETRACK_SOURCE_DIR "/tests/bench/families/" + family + ".session");
  const std::size_t start = text.find("let n = ");
  return text.replace(start, text.find('\n', start) - start, "let n = " + std::to_string(size));
}

TEST_CASE("A deadlock of many philosophers is found with a short trace", "[verify]") {
  const Reply answer = ask("verify", crowd("philosophers", 60), {{"maxStates", 100000}});
  REQUIRE(answer.at("verdict") == "locked");
  CHECK(answer.at("trace").size() <= 5 * 60);
}

TEST_CASE("The answer says how lock-freedom was shown, and whether the kernel checked it", "[verify]") {
  const auto shown = [](const std::string& text, Reply options = Reply::object()) {
    options["maxStates"] = 200000;
    const Reply answer = ask("verify", text, options);
    REQUIRE(answer.at("verdict") == "lock-free");
    return answer.at("shownBy").dump() + (answer.at("checked") ? " checked" : "");
  };
  const std::string pair = "p[q!a] || q[p?a]";
  CHECK(shown(pair) == R"(["type"] checked)");
  CHECK(shown(pair, {{"search", "reduced"}}) == R"(["reduced-search"] checked)");
  CHECK(shown(pair, {{"search", "plain"}}) == R"(["plain-search"] checked)");
  CHECK(shown(crowd("ordered", 30)) == R"(["decision-diagram"] checked)");
  CHECK(shown(crowd("votes", 16), {{"noOrphans", true}}) == R"(["decision-diagram"] checked)");
  CHECK(shown(caseText("unbounded/two-equal-backlogs")) == R"(["sets-of-queues"] checked)");
}

TEST_CASE("Sets of queues get no extra turn where the queues stay short", "[verify]") {
  const std::string text = R"(
    Client = s!order; (s?receipt + desk?declined); Client
    Server = sum i in 1..6: c(i)?order; (c(i)!receipt (+) desk!check(i)); Server
    Desk = sum i in 1..6: s??check(i); c(i)!declined; Desk
    s[Server] || desk[Desk] || for i in 1..6: c(i)[Client])";
  CHECK(verdictOf("verify", text, {{"maxStates", 100000}}) == "lock-free");
}

TEST_CASE("Starvation that takes one choice many times in a row is found", "[infer]") {
  const std::string text = R"(
    P = q!c; r!a; P
    Q = (p?c; s?b + s?b; p?c); r!a; Q
    R = t?b; (q?a; p?a + p?a; q?a); R
    S = q!b; t?c; S
    T = r!b; (s!c; T (+) q!a; T)
    p[P] || q[Q] || r[R] || s[S] || t[T])";
  CHECK(ask("infer", text, {{"maxStates", 100000}}).value("reason", "") == "starvation");
}

TEST_CASE("The kernel refuses an invariant with a state taken out, no home or a short tour", "[kernel]") {
  Opened opened(crowd("ordered", 2));
  const Lts& lts = opened.semantics.lts();
  const Loops loops(lts.setup());
  InvariantSearch search(opened.semantics, loops, lts.initial(), false);
  REQUIRE(search.attempt({0, 1'000'000}));
  const Invariant& found = search.invariant();
  const auto accepted = [&](const Invariant& invariant) {
    std::optional<State> homeless;
    return FreeGroup::accept(opened.semantics, lts.initial(), false, invariant,
                             Allowance::unlimited(opened.budget), homeless)
        .has_value();
  };
  REQUIRE(accepted(found));
  for (std::size_t level = 0; level < found.levels.size(); ++level) {
    Invariant smaller = found;
    smaller.levels[level].back().pop_back();
    CHECK(!accepted(smaller));
    Invariant malformed = found;
    malformed.levels[level].front().push_back({kNone, 0});
    CHECK(!accepted(malformed));
  }
  Invariant changed = found;
  changed.homes.front().tour.pop_back();
  CHECK(!accepted(changed));
  changed.homes.clear();
  CHECK(!accepted(changed));
  changed = found;
  changed.order.pop_back();
  CHECK(!accepted(changed));
}

TEST_CASE("The kernel refuses a reduced graph without its balances, or with weights that are none",
          "[kernel]") {
  Opened opened(caseText("unbounded/two-equal-backlogs"));
  ReducedGraph reduced = *verify(opened.semantics, {}, Method::Any).freedom.value().groups().at(0).reduced();
  const auto accepted = [&] {
    return showsLockFreedom(opened.semantics, reduced, opened.semantics.lts().initial(), false,
                            Allowance::unlimited(opened.budget));
  };
  REQUIRE(accepted());
  Weights wrong = reduced.balances.at(0);
  ++wrong.begin()->second;
  reduced.balances.push_back(wrong);
  CHECK(!accepted());
  reduced.balances.clear();
  CHECK(!accepted());
}

TEST_CASE("The kernel refuses a reduced graph that ignores somebody or leaves out a waker", "[kernel]") {
  const auto accepted = [](const std::string& text, const ReducedGraph& reduced) {
    Opened opened(text);
    return showsLockFreedom(opened.semantics, reduced, opened.semantics.lts().initial(), false,
                            Allowance::unlimited(opened.budget));
  };
  const Participant p{0};
  const Participant q{1};
  const Participant r{2};
  const ReducedGraph roundAndRound{ClosedGraph{{1, 0}, false, {}, {}}, {1, 1}, {p, q}};
  const std::string loop = "P = q!a; P\nQ = p?a; Q\np[P] || q[Q]";
  CHECK(accepted(loop, roundAndRound));
  CHECK(!accepted(loop + " || r[p?a]", roundAndRound));
  CHECK(accepted(loop + " || r[s??a] || s[p??a]", roundAndRound));
  CHECK(!accepted(loop + " || r[s??a] || s[r!b]", roundAndRound));

  const ReducedGraph inOrder{ClosedGraph{{1, 2}, false, {}, {}}, {1, 1, 0}, {p, r}};
  CHECK(accepted("p[r!a] || q[r!b] || r[p?a]", inOrder));
  CHECK(!accepted("p[r!a] || q[r!b] || r[p?a + q?b; q?b]", inOrder));
}

}  // namespace
}  // namespace racetrack::testing
