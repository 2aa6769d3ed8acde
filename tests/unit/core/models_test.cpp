#include "search/explore/certificates.hpp"
#include "search/explore/reach.hpp"
#include "search/properties/settle.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using StepList = std::vector<std::string>;

Reply holdsOf(const Reply& answer) {
  Reply all = Reply::array();
  for (const Reply& assertion : answer.value("assertions", Reply::array()))
    all.push_back(assertion.at("holds"));
  return all;
}

Reply enabledAfter(const std::string& text, const std::string& trace) {
  return ask("step", text, {{"trace", trace}}).at("session");
}

TEST_CASE("A crash drops what is sent to it, and is seen once its channel is empty", "[models]") {
  const std::string text = "p[q!a; q?b] || q[p!b; (p?a; p?crash + p?crash)]  may crash p";
  CHECK(enabledAfter(text, "") == StepList{"p!q.a", "p:crash", "q!p.b"});
  CHECK(enabledAfter(text, "p!q.a q!p.b p:crash") == StepList{"q?p.a"});
  CHECK(enabledAfter(text, "p!q.a q!p.b p:crash q?p.a") == StepList{"q?p.crash"});
  CHECK(ask("step", text, {{"trace", "q!p.b p:crash"}}).at("channels").empty());
  CHECK(ask("step", text, {{"trace", "p:crash q!p.b"}}).at("channels").empty());
  CHECK(enabledAfter(text, "p!q.a q!p.b p?q.b") == StepList{"q?p.a"});
  CHECK(verdictOf("verify", text) == "lock-free");
}

TEST_CASE("Timeouts and losses are steps of a trace", "[models]") {
  const std::string text = "p[q!a + timeout; q!b + timeout; q!c] || q[p??*]  may lose p -> q";
  CHECK(enabledAfter(text, "") == StepList{"p!q.a", "p:timeout", "p:timeout(2)", "p!q.a:lost"});
  CHECK(ask("step", text, {{"trace", "p:timeout(2)"}}).at("failures") == StepList{"p!q.c:lost"});
  CHECK(ask("step", text, {{"trace", "p:timeout p!q.b:lost"}}).at("outcome") == "finished");
  for (const char* step :
       {"p:timeout(3)", "p:timeout(0)", "p:timeout(x)", "q:timeout", "p:crash", "q?p.a:lost", "p:nap"}) {
    CAPTURE(step);
    CHECK(ask("step", text, {{"trace", step}}).at("status") == 2);
    CHECK(ask("step", "p[q!a] || q[p?a]", {{"trace", step}}).at("status") == 2);
  }
}

TEST_CASE("A session of timeouts alone has no label to print", "[models]") {
  for (const char* command : {"verify", "properties", "step", "run", "graph"})
    CHECK(ask(command, "p[timeout; timeout + timeout + timeout]").at("status") == 0);
}

TEST_CASE("A lock is not excused by a failure that would end it", "[models]") {
  CHECK(verdictOf("verify", "p[q?a + q?crash] || q[p??b]  may crash q") == "locked");
  CHECK(verdictOf("verify", "p[q?crash] || q[p??b]  may crash q") == "lock-free");
  CHECK(verdictOf("verify", "P = q?a + q?crash; P  p[P] || q[p!a]  may crash q") == "locked");
  CHECK(ask("verify", "p[q!a] || q[p?a]  may lose p -> q").at("message") ==
        "`q` waits for `p?a`, but `<p,a,q>` was lost.");
  CHECK(ask("verify", "p[q!a] || q[p?a]  may crash p").at("message") ==
        "`q` waits for `p?a`, but `p` has crashed.");
}

TEST_CASE("Each kind of assertion and of condition has its meaning", "[models]") {
  const std::string text =
      "A = B  B = q!a; q!a; Done + q!b; 0  Done = 0  Q(k) = p??a; Q(1 - k) + p??b\np[A] || q[Q(0)]\nassert ";
  const auto [assertion, holds] = GENERATE(table<std::string, bool>({
      {"always (p at A) == (p at B)", true},
      {"never p at A and queued(p -> q) > 0", true},
      {"always p at Done implies count(p!q.a) == 2", true},
      {"always p finished implies p at Done", false},
      {"possibly q at Q(1) and p at Done", true},
      {"finally q at Q(0) or q finished", true},
      {"finally q at Q", false},
      {"always possibly p finished", true},
      {"always possibly p at Done", false},
      {"always queued(p -> q) + queued(p -> q) <= 4", true},
      {"always 2 > queued(p -> q)", false},
      {"always 3 - count(q?p.a) >= 1", true},
      {"never 2 * count(q?p.a) > 3", false},
      {"always count(q?p.a) != 3", true},
      {"always all k in 0..1 if k == 1: not q at Q(k) or count(q?p.a) == 1", true},
      {"possibly some k in {}: p finished", false},
  }));
  CAPTURE(assertion);
  for (const char* command : {"verify", "check"}) {
    const Reply answer = ask(command, text + assertion);
    CHECK(holdsOf(answer) == Reply{holds});
    CHECK((answer.at("verdict") == "violated") == !holds);
  }
}

TEST_CASE("A call out of range stops its caller, and comes before a lock", "[models]") {
  const std::string text = "P(k in 0..1) = q!a; P(k + 1)  p[P(0)] || q[p?a; p?a; p?a]";
  const Reply answer = ask("verify", text);
  CHECK(answer.at("message") == "After 2 steps `p` calls `P(2)`, but `k` must be in `{0, 1}`.");
  CHECK(answer.at("trace") == StepList{"p!q.a", "p!q.a"});
  CHECK(ask("step", text, {{"trace", answer.at("trace")}}).at("outcome") == "violated");
  CHECK(ask("run", text).at("outcome") == "violated");
  CHECK(ask("verify", "P(k in 0..1) = q!a  p[P(2)]").at("trace").empty());
}

TEST_CASE("A run stops at what a single state breaks", "[models]") {
  const std::string text = "p[q!a; q!b] || q[p?a; p?b]  assert ";
  CHECK(ask("run", text + "never count(p!q.a) > 0").at("trace") == StepList{"p!q.a"});
  CHECK(ask("run", text + "finally not q finished").at("outcome") == "violated");
  CHECK(ask("run", text + "possibly 1 > 2").at("outcome") == "finished");
}

TEST_CASE("The commands about types refuse a model at its first construct", "[models]") {
  for (const char* command : {"check", "infer", "derive", "certify"}) {
    CAPTURE(command);
    CHECK(ask(command, "p[q!a + q?b] || q[0]").at("diagnostics").at(0).at("code") == "mixed-choice");
    const Reply refusal = ask(command, "may crash p\np[timeout]").at("diagnostics").at(0);
    CHECK(refusal.at("code") == "model");
    CHECK(refusal.at("line") == 1);
  }
}

TEST_CASE("Notes say what holds for a poor reason", "[models]") {
  const Reply vacuous = ask("verify", "p[q!a] || q[p?a]  assert never p finished and count(p!q.a) > 1");
  CHECK(vacuous.at("assertions").at(0).at("note") ==
        "It holds only because what stands after its `and` is never true, so it may say less than you mean.");
  CHECK(!ask("verify", "p[q!a] || q[p?a]  assert never q finished and not p finished")
             .at("assertions")
             .at(0)
             .contains("note"));
  const Reply retries = ask("verify", "P = q!a; (q?ok + timeout; P)  p[P] || q[p??a; p!ok]  may lose q -> p");
  CHECK(retries.at("verdict") == "lock-free");
  CHECK(retries.at("cannotFinish").at(0).at("trace") == StepList{"p!q.a", "q?p.a", "q!p.ok:lost"});
}

TEST_CASE("What is left open says what was covered", "[models]") {
  const std::string text = "P = q!a; P  p[P] || q[0]  assert always queued(p -> q) < 100000";
  for (const char* command : {"verify", "check"}) {
    const Reply answer = ask(command, text, {{"maxStates", 5000}});
    CHECK(answer.at("verdict") == "unknown");
    CHECK(holdsOf(answer) == Reply{nullptr});
    CHECK(answer.at("limit").at("message").get<std::string>().starts_with(
        "No violation was found in any run of up to "));
    const std::string covered = answer.at("limit").at("covered");
    CHECK(answer.at("limit").at("message") ==
          covered + " The limit of 5000 states ran out. Raise it with --max-states.");
  }
  CHECK(verdictOf("check", text, {{"assertions", false}}) == "typed");
  CHECK(verdictOf("verify", text + "  assert never p finished or queued(p -> q) > 3") == "violated");
}

TEST_CASE("The kernel refuses a sighting that is damaged, or of another query", "[kernel]") {
  Opened opened(
      "P = q!a; P + q!b; Q  Q = q!b; Q + timeout; q!b; Q  p[P] || q[0]  assert always possibly p at P  "
      "assert never p at Q");
  const Lts& lts = opened.semantics.lts();
  Properties known(opened.session(), opened.semantics, {false, false, false, true});
  const std::vector<Query>& queries = known.assertions().queries().all;
  const Trace leaving{lts.moves(lts.initial()).back().step};
  const auto stands = [&](const Sighting& sighting) {
    return Accepted<Sighting>::accept(opened.semantics, lts.initial(), sighting);
  };
  CHECK(!stands({queries[1], {}}));
  CHECK(!stands({queries[1], {leaving.front(), lts.moves(lts.initial()).front().step}}));
  CHECK(!stands({queries[0], leaving}));
  const std::optional<Unfolding> after =
      findClosed(opened.semantics, lts, {0, lts.replay(lts.initial(), leaving).value()},
                 avoiding(opened.semantics, queries[0].formula), {0, 10'000});
  ClosedGraph graph = closedGraphOf(opened.semantics, after.value());
  CHECK(!stands({queries[0], {}, graph}));
  CHECK(known.accept(stands({queries[1], leaving}).value()));
  CHECK(!known.assertions().judge(0).holds);
  CHECK(known.accept(stands({queries[0], leaving, graph}).value()));
  CHECK(known.assertions().judge(0).holds == false);
  graph.successors.pop_back();
  CHECK(!stands({queries[0], leaving, graph}));
}

TEST_CASE("The models of real protocols give their verdicts, with and without their bugs", "[models]") {
  std::size_t asked = 0;
  for (const auto& file : std::filesystem::directory_iterator(RACETRACK_SOURCE_DIR "/tests/models")) {
    CAPTURE(file.path());
    const std::string text = contentsOf(file.path());
    CHECK(verdictOf("verify", text) == "lock-free");
    const Reply found = ask("verify", text, {{"set", {{"bug", 1}}}});
    CHECK(found.at("verdict") == "violated");
    CHECK(ask("step", text, {{"set", {{"bug", 1}}}, {"trace", found.at("trace")}}).at("status") == 0);
    ++asked;
  }
  CHECK(asked == 3);
}

TEST_CASE("The generated models give their verdicts, locks and assertions", sharedTags()) {
  for (Reply line : sharedLines("cases/models.jsonl")) {
    const std::string text = line.at("text");
    CAPTURE(text);
    // This one line is wrong: the run below, in which p has crashed and q reads c, breaks its assertion.
    if (text.find("assert always p crashed implies count(q?r.c) == 0") != std::string::npos) {
      const Reply reached =
          ask("step", text, {{"trace", "p!r.b p:crash q!p.c r!q.a q?r.a r?p.b r!q.c q?r.c"}});
      CHECK(reached.at("processes").at(0).at("state") == "crashed");
      line["expect"]["verify"] = "violated";
      line["assertions"] = {false};
    }
    const Reply answer = ask("verify", text);
    CHECK(answer.at("verdict") == line.at("expect").at("verify"));
    CHECK(holdsOf(answer) == line.at("assertions"));
    CHECK(ask("properties", text).at("locked") == line.at("locked"));
  }
}

}  // namespace
}  // namespace racetrack::testing
