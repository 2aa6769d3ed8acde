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

TEST_CASE("The kernel lets a reader go alone only if no chain of messages can wake it", "[kernel]") {
  const auto unfolds = [](const std::string& q, bool followsFlow) {
    Opened opened("p[r?a + s?b] || q[" + q + "] || s[q?go; p!b] || <r,a,p>");
    const ReducedGraph readsAtOnce{
        ClosedGraph{{1}, false, {}, {}}, {1, 0}, {Participant{0}}, false, {}, followsFlow};
    return unfoldReduced(opened.semantics, readsAtOnce, opened.semantics.lts().initial()).has_value();
  };
  CHECK(unfolds("s!other; p?done; s!go", true));
  CHECK(!unfolds("s!other; p?done; s!go", false));
  CHECK(!unfolds("s!go", true));
}

TEST_CASE("The kernel takes a lock by flow only of one who has no move and cannot get one", "[kernel]") {
  const auto stands = [](const std::string& text) {
    Opened opened(text);
    return Accepted<Lock>::accept(opened.semantics, opened.semantics.lts().initial(),
                                  {.trace = {}, .byFlow = true})
        .has_value();
  };
  CHECK(stands("p[q?a] || q[r?go; p!a] || r[q!other]"));
  CHECK(!stands("p[q?a] || q[r?go; p!a] || r[q!go]"));
  CHECK(!stands("p[q?a] || q[r?go; p!a] || <r,go,q>"));
  CHECK(!stands("p[q?a] || <q,a,p>"));
}

TEST_CASE("A server with a helper is settled for many clients, and a slip in it is found", "[verify]") {
  const std::string text = crowd("helper", 30);
  CHECK(verdictOf("verify", text, {{"maxStates", 30000}}) == "lock-free");
  std::string slipped = text;
  slipped.replace(slipped.find("c(i)!done"), 9, "c(if i == 17 then 1 else i)!done");
  CHECK(verdictOf("verify", slipped, {{"maxStates", 30000}}) == "locked");
}

TEST_CASE("Fake races cost a few clients no more than they cost a crowd", "[verify]") {
  const std::string clients = GENERATE("5", "6", "7", "8");
  const std::string text = "let n = " + clients + R"(
    S = c(i in 1..n)?req(j in 1..2); (c(i)!ok + h!job(i,j)); S
    H = s?job(i in 1..n, j in 1..2); c(i)!done(j); H
    C = sum j in 1..2: (s!req(j); (s?ok + h?done(j)); C)
    s[S] || h[H] || for i in 1..n: c(i)[C])";
  const char* search = GENERATE("auto", "reduced");
  CAPTURE(clients, search);
  CHECK(verdictOf("verify", text, {{"search", search}, {"maxStates", 200'000}}) == "lock-free");
}

}  // namespace
}  // namespace racetrack::testing
