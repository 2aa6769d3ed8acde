#include "api/racetrack.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Catch::Matchers::Contains;

constexpr const char* kLoop = "P = q!a; P\nQ = p?a; Q\n";

TEST_CASE("Under noOrphans verify finds a message that no run reads", "[answers]") {
  const auto [text, orphan] = GENERATE(table<std::string, std::string>({
      {"p[q!a] || q[0]", "<p,a,q>"},
      {std::string(kLoop) + "p[P] || q[Q] || <q,x,p>", "<q,x,p>"},
      {std::string(kLoop) + "p[P] || q[Q] || s[q!x]", "<s,x,q>"},
      {"P = q!a; P\np[P] || q[p?a]", "<p,a,q>"},
      {"P = q!a; q?k; P\nQ = p?a; p!k; Q + s?y; Q\np[P] || q[Q] || s[q!x]", "<s,x,q>"},
      {"P = q!a; P\nQ = p?a; Q + p?b; s?x; Q\np[P] || q[Q] || s[q!x]", "<s,x,q>"},
  }));
  CAPTURE(text);
  CHECK(verdictOf("verify", text) == "lock-free");
  const Reply answer = ask("verify", text, {{"noOrphans", true}});
  REQUIRE(answer.at("verdict") == "orphans");
  CHECK(answer.at("status") == 1);
  CHECK(answer.at("orphan") == orphan);
  CHECK(ask("step", text, {{"trace", answer.at("trace")}}).at("channels") != Reply::array());
}

TEST_CASE("Under noOrphans verify passes messages that can be read, and a lock comes first", "[answers]") {
  const Reply options{{"noOrphans", true}, {"search", GENERATE("auto", "reduced", "plain")}};
  CHECK(verdictOf("verify", "p[q!a] || q[p?a]", options) == "lock-free");
  CHECK(verdictOf("verify", caseText("races/shared-server"), options) == "lock-free");
  CHECK(verdictOf("verify", "p[q!a] || q[p?b]", options) == "locked");
}

TEST_CASE("Runs and step see the same locks, also behind a loop", "[answers]") {
  const auto [text, steps] = GENERATE(table<std::string, int>({
      {std::string(kLoop) + "p[P] || q[Q] || r[p?x]", 30},
      {"p[r!x; r!c] || r[p?c]", 0},
      {"P = q!a; P\nQ = p?a; Q + p?b; r!x\np[P] || q[Q] || r[q?x]", 30},
  }));
  CAPTURE(text);
  const Reply run = ask("run", text, {{"runs", 5}, {"steps", steps}});
  CHECK(run.at("outcomes").at("locked") == 5);
  CHECK(run.at("status") == 1);
  CHECK(run.at("trace").size() == static_cast<std::size_t>(steps));
  CHECK(run.at("locked") == Reply{"r"});
  const Reply step = ask("step", text, {{"trace", run.at("trace")}});
  CHECK(step.at("outcome") == "locked");
  CHECK(step.at("noWitness") == Reply{{"r", "never"}});
}

TEST_CASE("A run says when its lock began, and whether the limit stopped it", "[answers]") {
  const auto [text, lockedAfter, stopped] = GENERATE(table<std::string, int, bool>({
      {std::string(kLoop) + "p[P] || q[Q] || r[p?x]", 0, true},
      {"p[q!a; q!a] || q[p?a; p?a] || r[p?x]", 0, false},
      {"P = q!a; P\nQ = p?a; Q\np[q!go; q?ok; r!y; P] || q[p?go; p!ok; Q] || r[p?y; p?x]", -1, true},
  }));
  CAPTURE(text);
  const Reply run = ask("run", text);
  const std::vector<std::string> trace = run.at("trace");
  const auto afterRead = std::find(trace.begin(), trace.end(), "r?p.y") - trace.begin() + 1;
  CHECK(run.at("lockedAfter") == (lockedAfter < 0 ? afterRead : lockedAfter));
  CHECK(run.at("stopped") == stopped);
  CHECK(ask("run", "p[q!a] || q[p?a]", {{"steps", 2}}).at("stopped") == false);
}

TEST_CASE("With a count, step gives the equations nearest to its state", "[answers]") {
  const std::string text = "A = q!a; B\nB = q!b; C\nC = q!c; D\nD = q!d; A\np[A] || q[0]";
  const Reply near = ask("step", text, {{"trace", "p!q.a p!q.b"}, {"count", 2}});
  CHECK(near.at("processEquations") == "C = q!c; D\nD = q!d; A");
  CHECK(near.at("leftOut") == Reply{{"types", 0}, {"processes", 2}});
  CHECK(near.at("document") == "");
  CHECK(ask("step", text, {{"count", 4}}).at("processEquations") == ask("step", text).at("processEquations"));
}

TEST_CASE("What if works on the projection of a protocol", "[answers]") {
  const Reply answer = ask("what-if", "p -> q : a; End", {{"change", "end"}});
  CHECK(answer.at("acceptedBefore") == true);
  CHECK(answer.contains("projection"));
}

TEST_CASE("A limit on states that allows a run is not lost to the search for a lock", "[answers]") {
  const std::string text = "P = q!a; r?c; P\nQ = p?a; r!b; Q\nR = q?b; p!c; R\np[P] || q[Q] || r[R]";
  CHECK(ask("run", text, {{"steps", 13}, {"maxStates", 13}}).value("outcome", "") == "running");
}

TEST_CASE("Step finds a run for a logger behind a busy server", "[answers]") {
  std::string text = "C = s!req; s?ok; C\nL = s?log; L\ns[S0] || log[L]";
  std::string equations = "S9 = log!log; S0\n";
  for (int round = 0; round < 9; ++round) {
    equations += "S" + std::to_string(round) + " =";
    for (const std::string client : {"a", "b", "c", "d", "e", "f"}) {
      equations +=
          (client == "a" ? " " : " + ") + client + "?req; " + client + "!ok; S" + std::to_string(round + 1);
      if (round == 0) text += " || " + client + "[C]";
    }
    equations += "\n";
  }
  const Reply step = ask("step", equations + text, {{"witnessFor", "log"}});
  CHECK(step.at("witness").at("log").back() == "log?s.log");
  CHECK(ask("step", equations + text, {{"trace", step.at("witness").at("log")}}).at("status") == 0);
  CHECK(ask("step", equations + text, {{"witnessFor", "nobody"}}).at("status") == 2);
}

TEST_CASE("A lock names all who are locked, and step defines the names that it shows", "[answers]") {
  const std::string circle = "p[r?x; q!x] || q[p?x; r!x] || r[q?x; p!x]";
  CHECK(ask("verify", circle).at("locked") == Reply{"p", "q", "r"});
  CHECK(ask("infer", circle).at("locked") == Reply{"p", "q", "r"});
  const Reply step = ask("step", caseText("paper/confluent-race-recursive"), {{"trace", "q!r.l'"}});
  CHECK(step.at("currentType") == "p!r.l; G1");
  CHECK_THAT(step.at("typeEquations"), Contains("G1 = "));
}

TEST_CASE("LaTeX and derive say the verdict, the failing premise and the switches", "[answers]") {
  const std::string command = GENERATE("convert", "derive");
  const auto latex = [&](const std::string& text, Reply options = Reply::object()) {
    options["to"] = "latex";
    return ask(command, text, options).at("text").get<std::string>();
  };
  CHECK_THAT(latex(caseText("paper/unbounded")),
             Contains("Untyped.") && Contains("\\texttt{bounded} fails") && Contains("\\rtfails{bounded}"));
  CHECK_THAT(latex("p[q!a] || q[p?b]"), Contains("No type exists, since a run locks a participant"));
  CHECK_THAT(latex("p!q.a; q?p.a; p!q.b |- p[q!a; q!b] || q[p?a]", {{"count", 1}}),
             Contains("\\texttt{end} fails"));
  CHECK_THAT(latex(caseText("races/load-balancer"), {{"races", "stable"}}),
             Contains("Typed.") && Contains("With \\texttt{-{}-races stable}"));
  CHECK_THAT(latex("p[q!a] || q[p?a]"), Contains("By the paper's rules."));

  const Reply unbounded = ask("derive", caseText("paper/unbounded"));
  CHECK_THAT(unbounded.at("message"), Contains("`bounded` fails"));
  CHECK(unbounded.at("judgements").at(0).at("fails") == Reply{"bounded"});
  CHECK(ask("derive", "p!q.a; q?p.a; p!q.b |- p[q!a; q!b] || q[p?a]", {{"count", 1}}).at("failsAt") == 3);
}

TEST_CASE("A request that is too deep or too wide is bad input", "[answers]") {
  const auto messageOf = [](const std::string& request) {
    const Response response = respondToJson(request);
    CHECK(response.status == Status::BadInput);
    return Reply::parse(response.json).at("diagnostics").at(0).at("message").get<std::string>();
  };
  CHECK_THAT(messageOf("{\"a\":" + std::string(120'000, '[') + std::string(120'000, ']') + ",\"b\":0}"),
             Contains("at most 8 deep"));
  std::string keys = "{";
  std::string objects = "{\"trace\":[";
  for (int i = 0; i < 80'000; ++i) {
    keys += "\"k" + std::to_string(i) + "\":null,";
    objects += "{},";
  }
  CHECK_THAT(messageOf(keys + "\"text\":\"p[0]\"}"), Contains("at most 256"));
  CHECK_THAT(messageOf(objects + "{}]}"), Contains("at most 256"));
}

TEST_CASE("Text is charged by its bytes, so a long name runs into the limit on memory", "[answers]") {
  const std::string name(300'000, 'x');
  const bool inLabel = GENERATE(true, false);
  const std::string peer = inLabel ? "q" : name;
  const std::string label = inLabel ? name : "a";
  // Written once, the long name is on each of 200 steps before the session locks.
  std::string counter;
  for (int i = 0; i < 100; ++i) counter += "p?tick; p!tock; ";
  const std::string text = "P = " + peer + "!" + label + "; " + peer + "?k; c!tick; c?tock; P\nQ = p?" +
                           label + "; p!k; Q\np[P] || " + peer + "[Q] || c[" + counter + "0]";
  for (const char* command : {"run", "infer", "verify"}) {
    CAPTURE(command, inLabel);
    const Reply answer = ask(command, text, {{"maxMemory", 16}});
    REQUIRE(answer.at("verdict") == "unknown");
    CHECK(answer.at("limit").at("resource") == "memory");
  }
}

TEST_CASE("Every answer carries the version", "[answers]") {
  CHECK(ask("read", "p[0]").at("version") == version());
  CHECK(ask("read", "p[").at("version") == version());
  CHECK(ask("infer", "p[q!a] || q[p?a]", {{"maxStates", 1}}).at("version") == version());
  CHECK(Reply::parse(respondToJson("7").json).at("version") == version());
}

}  // namespace
}  // namespace racetrack::testing
