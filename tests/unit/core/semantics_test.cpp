#include <deque>

#include "base/random.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Strings = std::vector<std::string>;

TEST_CASE("The depths of the paper's example of boundedness", "[semantics]") {
  const Reply answer = ask("depth", caseText("paper/unbounded"));
  CHECK(answer.at("depths") ==
        Reply::parse(R"({"G": {"p": 3, "q": 2, "r": 1}, "G'": {"p": 1, "q": 2, "r": "infinite"}})"));
  CHECK(answer.at("bounded") == false);
  CHECK(answer.at("status") == 1);
}

TEST_CASE("Depth counts a path's last player, and paths through dead branches", "[semantics]") {
  CHECK(ask("depth", "p!q.l").at("depths") == Reply::parse(R"({"": {"p": 1}})"));
  CHECK(ask("depth", "r?{p.a; q!r.b, q.b}").at("depths") ==
        Reply::parse(R"({"": {"q": "infinite", "r": 1}})"));
}

TEST_CASE("Inside-Out needs every branch, and reads nothing that the choice sends", "[semantics]") {
  const Reply answer = ask("step", caseText("paper/inside-out"));
  CHECK(answer.at("session") == Strings{"p!q.l", "p!q.l'", "r!p.l"});
  CHECK(answer.at("type") == Strings{"p!q.l", "p!q.l'"});
  CHECK(ask("step", "p!q.a; q?p.a").at("type") == Strings{"p!q.a"});
  CHECK(ask("step", "p!q.a; q?p.a || <p,a,q>").at("rules").at("type") ==
        Reply{{"p!q.a", "Top-Out"}, {"q?p.a", "Inside-Out"}});
}

TEST_CASE("Inside-In consumes the branch's message, and minds only what would wake a branch", "[semantics]") {
  CHECK(ask("step", caseText("repairs/inside-in-consumes")).at("type") == Strings{"q!s.c", "r?p.a"});
  CHECK(ask("step", caseText("repairs/inside-in-behind-head")).at("type") == Strings{"p?q.a", "q!p.b"});
  CHECK(ask("step", caseText("paper/awakened-branch")).at("type") == Strings{"r?p.l"});
}

TEST_CASE("Inside-In gives dead branches the continuation of the least live one", "[semantics]") {
  const Reply answer =
      ask("step", "r?{p.a; s!t.x; r!t.a, q.b; s!t.x; r!t.b, q.c; s!t.x; r!t.c} || <p,a,r>.<q,b,r>",
          {{"trace", "s!t.x"}});
  CHECK(answer.at("currentType") == "r?{p.a; r!t.a, q.b; r!t.b, q.c; r!t.a}");
  CHECK(answer.at("session").is_null());
}

TEST_CASE("A step can leave a type that is not bounded, which then stands still", "[semantics]") {
  const std::string type = "p!{q.a; r!s.x; r!s.y, q.b; r!s.x}";
  CHECK(ask("step", type).at("type") == Strings{"p!q.a", "p!q.b", "r!s.x"});
  CHECK(ask("step", type, {{"trace", "r!s.x"}}).at("type").is_null());
}

TEST_CASE("A trace that cannot be taken says which step, and what was enabled", "[semantics]") {
  const Reply answer = ask("step", caseText("paper/confluent-race"), {{"trace", "p!r.l r?q.l'"}});
  CHECK(answer.at("status") == 2);
  CHECK(answer.at("diagnostics").at(0).at("message") ==
        "step 2 of the trace, `r?q.l'`, is not enabled; enabled there: `q!r.l'` and `r?p.l`");
}

TEST_CASE("A step shows races, waits and witnesses, and its document goes on from there", "[semantics]") {
  const std::string text = caseText("paper/confluent-race-recursive");
  const Reply start = ask("step", text);
  CHECK(start.at("witness").at("r") == Strings{"p!r.l", "r?p.l"});
  CHECK(start.at("waiting").at(0).at("why") ==
        "`r` waits for `p?l`, which `p` has not sent yet; or for `q?l'`, which `q` has not sent yet.");
  const Reply raced = ask("step", text, {{"trace", "q!r.l' q!r.l' p!r.l"}});
  CHECK(raced.at("processes").at(2).at("race") == true);
  CHECK(verdictOf("check", raced.at("document")) == "typed");
  CHECK(ask("step", raced.at("document")).at("type") == raced.at("type"));
}

TEST_CASE("SplitMix64 gives its published numbers", "[runs]") {
  Random random(1234567);
  CHECK(random.next() == 6457827717110365317ULL);
  CHECK(random.next() == 3203168211198807973ULL);
}

TEST_CASE("A run takes each number modulo the sorted moves", "[runs]") {
  const std::string text = caseText("races/fair-server");
  Random random(7);
  Reply trace = Reply::array();
  for (int step = 0; step < 30; ++step) {
    const Reply enabled = ask("step", text, {{"trace", trace}}).at("session");
    trace.push_back(enabled.at(random.below(enabled.size())));
  }
  CHECK(ask("run", text, {{"seed", 7}, {"steps", 30}}).at("trace") == trace);
}

TEST_CASE("Runs are told apart by their outcome, and the first bad one is kept", "[runs]") {
  CHECK(ask("run", caseText("paper/confluent-race")).at("outcome") == "finished");
  CHECK(ask("run", caseText("paper/confluent-race-recursive")).at("trace").size() == 1000);
  CHECK(ask("run", caseText("races/orphan-at-end")).at("status") == 0);
  CHECK(ask("run", caseText("races/orphan-at-end"), {{"noOrphans", true}}).at("status") == 1);
  CHECK(ask("run", "P = q!a; P  p[P] || r[s?a] || s[r?a]", {{"steps", 5}}).at("outcome") == "locked");

  const Reply many = ask("run", caseText("paper/dangerous-race"), {{"runs", 100}});
  CHECK(many.at("status") == 1);
  CHECK(many.at("participant") == "r");
  CHECK(ask("run", caseText("paper/dangerous-race"), {{"seed", many.at("seed")}}).at("trace") ==
        many.at("trace"));
}

TEST_CASE("Each change to the rules lets its own example go wrong", "[what-if]") {
  const auto wrong = [](const std::string& text, const char* change) {
    const Reply answer = ask("what-if", text, {{"change", change}});
    return answer.at("wrong").is_null() ? "nothing" : answer.at("wrong").at("kind").get<std::string>();
  };
  CHECK(wrong(caseText("paper/awakened-branch"), "inactive") == "locked");
  CHECK(wrong(caseText("paper/unbounded"), "bounded") == "starvation");
  CHECK(wrong(caseText("paper/missing-player"), "players") == "subject-reduction");
  CHECK(wrong("p!q.a |- p[q!a]", "end") == "orphan");
  CHECK(wrong(caseText("repairs/inside-in-consumes"), "inside-in-premise") == "subject-reduction");
  CHECK(wrong(caseText("repairs/inside-in-behind-head"), "inside-in-condition") == "subject-reduction");
  CHECK(wrong(caseText("paper/awakened-branch"), "players") == "nothing");
}

TEST_CASE("Graphs are minimal, and mark where a trace leads", "[semantics]") {
  const Reply graphs =
      ask("graph", caseText("paper/confluent-race-recursive"), {{"trace", "p!r.l"}}).at("graphs");
  REQUIRE(graphs.size() == 4);
  CHECK(graphs.at(0).at("total") == 5);
  CHECK(graphs.at(0).at("current") == 1);
  CHECK(graphs.at(1).at("edges") == Reply::parse(R"([{"from": 0, "to": 0, "label": "p!r.l"}])"));
}

TEST_CASE("A request that makes no sense is refused, and never half understood", "[api]") {
  const auto problem = [](const std::string& command, const std::string& text, const Reply& options) {
    const Reply answer = ask(command, text, options);
    CHECK(answer.at("status") == 2);
    return answer.at("diagnostics").at(0).at("code").get<std::string>();
  };
  CHECK(problem("check", "p[0]", {{"race", "stable"}}) == "usage");
  CHECK(problem("check", "p[0]", {{"races", "fast"}}) == "usage");
  CHECK(problem("run", "p[0]", {{"seed", -1}}) == "usage");
  CHECK(problem("prove", "p[0]", Reply::object()) == "usage");
  CHECK(problem("what-if", "G = End", {{"change", "end"}}) == "no-network");
  CHECK(problem("depth", "p[0]", Reply::object()) == "no-type");
}

TEST_CASE("A channel is first in, first out, and equal contents have equal ids", "[semantics]") {
  Budget budget;
  Words words(budget);
  Random random(3);
  std::deque<Label> expected;
  Content content{};
  for (int step = 0; step < 500; ++step) {
    if (!expected.empty() && random.below(3) == 0) {
      content = words.pop(content, expected.front());
      expected.pop_front();
    } else {
      expected.push_back(idAt<Label>(random.below(3)));
      content = words.push(content, expected.back());
    }
    const std::vector<Label> word(expected.begin(), expected.end());
    REQUIRE(words.spell(content) == word);
    REQUIRE(words.of(word) == content);
  }
}

}  // namespace
}  // namespace racetrack::testing
