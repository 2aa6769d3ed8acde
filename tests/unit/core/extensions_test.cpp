#include "search/typing/check.hpp"
#include "search/typing/infer.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

TEST_CASE("An idle participant neither waits nor is locked", "[extensions]") {
  const std::string text = "p[q!a; q!b (+) r!n] || q[p??a; p?b] || r[p??n]";
  const Reply start = ask("step", text);
  CHECK(start.at("processes").at(1).at("state") == "idle");
  CHECK(start.at("waiting").empty());
  const Reply end = ask("step", text, {{"trace", "p!r.n r?p.n"}});
  CHECK(end.at("outcome") == "finished");
  CHECK(end.at("noWitness") == Reply{{"q", "never"}});
  CHECK(ask("run", text, {{"runs", 20}}).at("outcomes").at("finished") == 20);
  CHECK(ask("run", "p[r!x; r?y; q!a] || r[p?x; p!y] || q[p??a]").at("longestWait").at("q") == 0);
}

TEST_CASE("A mark is offered only where it makes the session lock-free and hides no deadlock",
          "[extensions]") {
  const std::string chain =
      "u[a!go (+) a!stop] || a[u?go; s!get + u?stop] || s[a?get; d!query] || d[s?query]";
  for (const char* command : {"verify", "infer"}) {
    const std::string mended = ask(command, chain).at("fix").at("text");
    CHECK(mended == "u[a!go (+) a!stop] || a[u?go; s!get + u?stop] || s[a??get; d!query] || d[s??query]");
    CHECK(verdictOf("infer", mended) == "typed");
  }
  CHECK(!ask("verify", "p[q?a; q!b] || q[p?b; p!a]").contains("fix"));
  CHECK(!ask("verify", "p[q!a] || q[p?b]").contains("fix"));
}

TEST_CASE("A refusal names the least switches that type the session", "[extensions]") {
  const auto least = [](const std::string& name) {
    return ask("infer", caseText(name)).at("typedWith").at("switches");
  };
  CHECK(least("beyond/mutex") == Reply::parse(R"([["fair"]])"));
  CHECK(least("races/load-balancer") == Reply::parse(R"([["races"]])"));
  // Here the balancer may also leave one worker out for ever.
  CHECK(least("beyond/load-balancer") == Reply::parse(R"([["races", "fair"]])"));
  CHECK(!ask("infer", caseText("beyond/first-reply")).contains("typedWith"));
  CHECK(ask("check", caseText("paper/unbounded")).at("typedWith").at("switches") ==
        Reply::parse(R"([["fair"]])"));
}

TEST_CASE("A step inside a loop of a fair type closes, or says that it does not", "[extensions]") {
  const Reply fair{{"fair", true}, {"trace", "r!p.m"}};
  const Reply closes = ask("step", caseText("beyond/sent-before-the-loop-ends"), fair);
  CHECK(closes.at("type") == closes.at("session"));
  CHECK(verdictOf("check", closes.at("document"), {{"fair", true}}) == "typed");

  const std::string growing =
      "G = p!{q.a; G, q.stop; X}\nX = q?{p.a; X, p.stop; r!q.m; q?r.m}\nP = q!a; P (+) q!stop\nQ = p?a; Q + "
      "p?stop; r?m\nG |- p[P] || q[Q] || r[q!m]";
  CHECK(verdictOf("check", growing, {{"fair", true}}) == "typed");
  const Reply start = ask("step", growing, {{"fair", true}});
  CHECK(start.at("type") == start.at("session"));
  const Reply open = ask("step", growing, {{"fair", true}, {"trace", "r!q.m"}});
  CHECK(open.at("type").is_null());
  CHECK_THAT(open.at("typeNote"), Catch::Matchers::Contains("queue keeps growing"));
}

TEST_CASE("The kernel refuses a closed derivation that is not fair, and an omission that is none",
          "[extensions]") {
  const std::string text =
      GENERATE(caseText("beyond/plays-in-a-dead-branch"),
               "P = q!a; P\nQ = p?a; Q\nG = p!q.a; q?{p.a; G, p.b; r!q.m; G}\nG |- p[P] || q[Q] || r[q!m]");
  Opened opened(text);
  Semantics& semantics = opened.semantics;
  const State start = semantics.lts().initial();
  Rules rules(semantics.setup(), opened.session().types.graph, opened.session().type.value(), {.fair = true});
  const auto closed = DerivationSearch(semantics, rules, start, Premise::Fair)
                          .attempt(effortToCheck(semantics.setup(), rules));
  CHECK(!Typing::accept(semantics, rules, start, closed.certificate.value()));

  Refusal::Evidence evidence = check(semantics, rules).refusal.value().evidence();
  CHECK(Refusal::accept(semantics, rules, start, evidence));
  evidence.omission.value().participant = Participant{};
  CHECK(!Refusal::accept(semantics, rules, start, evidence));
}

TEST_CASE("A starving cycle rules out bounded types and not fair ones", "[extensions]") {
  Opened opened(caseText("beyond/shared-server"));
  const Obstacle starving = *infer(opened.semantics, {}).value().obstacle.value();
  CHECK(starving.reason == Reason::Starvation);
  CHECK(!stands(opened.semantics, opened.semantics.lts().initial(), starving, {.fair = true}));
}

TEST_CASE("A reader that is held up for ever beside a loop rules out fair types too", "[extensions]") {
  Opened opened("A = b!x; b?y; A\nB = a?x; a!y; B\n" + caseText("beyond/load-balancer") + " || a[A] || b[B]");
  const State start = opened.semantics.lts().initial();
  Obstacle obstacle = *infer(opened.semantics, {.fair = true}).value().obstacle.value();
  CHECK(obstacle.reason == Reason::Starvation);
  REQUIRE(!obstacle.heldUp.empty());
  CHECK(!stands(opened.semantics, start, obstacle, {.races = Races::Stable, .fair = true}));
  obstacle.heldUp.begin()->second.pop_back();
  CHECK(!stands(opened.semantics, start, obstacle, {.fair = true}));
}

TEST_CASE("The fair type of a shared server is linear in its clients", "[extensions]") {
  constexpr int kClients = 30;
  std::string server = "S = ";
  std::string network = "\nC = s!req; s?ok; C\ns[S]";
  for (int i = 0; i < kClients; ++i) {
    const std::string client = "c" + std::to_string(i);
    server += (i == 0 ? "" : " + ") + client + "?req; " + client + "!ok; S";
    network += " || " + client + "[C]";
  }
  CHECK(ask("infer", server + network, {{"fair", true}}).at("communications") <= 5 * kClients);
}

TEST_CASE("Depth keeps the paper's figures, and says whom a mark excuses", "[extensions]") {
  const Reply answer = ask("depth", ask("infer", caseText("beyond/travel-optional")).at("document"));
  CHECK(answer.at("bounded") == false);
  CHECK(answer.at("excused") == Reply{"sv"});
}

}  // namespace
}  // namespace racetrack::testing
