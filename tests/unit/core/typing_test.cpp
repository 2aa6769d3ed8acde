#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Strings = std::vector<std::string>;

Strings premisesOf(const Reply& answer) {
  Strings premises;
  for (const Reply& failure : answer.at("failures")) premises.push_back(failure.at("premise"));
  return premises;
}

// What each mark covers. The text must be ASCII.
Strings marked(const std::string& text, const Reply& evidence) {
  Strings parts;
  for (const Reply& span : evidence.at("spans")) {
    parts.push_back(
        text.substr(span.at("from"), span.at("to").get<std::size_t>() - span.at("from").get<std::size_t>()));
  }
  return parts;
}

std::string repeated(const std::string& part, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += part;
  return text;
}

// Both send n messages, each a or b, and then read the other's, for ever.
std::string bursts(int n, const std::string& lastRead = "b") {
  std::string text;
  for (const auto& [self, peer] : {std::pair{"P", "q"}, std::pair{"Q", "p"}}) {
    for (int i = 0; i < 2 * n; ++i) {
      const std::string prefix = peer + std::string(i < n ? "!" : "?");
      const std::string next = "; " + (self + std::to_string((i + 1) % (2 * n)));
      text += self + std::to_string(i) + " = " + prefix + "a" + next + " + " + prefix +
              (i == 2 * n - 1 ? lastRead : "b") + next + "\n";
    }
  }
  return text + "p[P0] || q[Q0]\n";
}

TEST_CASE("Each way of failing names its premises, its trace, its places and its cause", "[kernel]") {
  struct Refused {
    const char* text;
    Strings premises;
    Strings trace;
    Strings marks;
    const char* message;
  };
  const std::vector<Refused> refusals{
      {"End |- p[q!a]", {"end"}, {}, {"End", "q!a"}, "The type ends, but `p` has yet to do `q!a`."},
      {"p!q.a |- p[q!a]",
       {"end"},
       {"p!q.a"},
       {"p!q.a"},
       "The type ends with `<p,a,q>` still in the queue, and Rule End asks for an empty one."},
      {"p!q.a |- p[q?a]",
       {"shape"},
       {},
       {"p!q.a", "q?a"},
       "The type has `p` send next, but its process is the input `q?a`."},
      {"p!q.a; q?p.a |- p[q!a (+) q!b] || q[p?a]",
       {"branches"},
       {},
       {"p!q.a", "q!b"},
       "`p` can do `q!b`, but the type has no branch `p!q.b`: Rule Out asks for the same branches in both."},
      {"p!q.a; q?p.a |- p[q!a] || q[p?b]",
       {"branches"},
       {"p!q.a"},
       {"q?p.a", "p?b"},
       "The type can do `q?p.a`, but the process of `q` is `p?b`: Rule In asks for the same live branches in "
       "both."},
      {"q?p.a; p!q.a |- p[q!a] || q[p?a]",
       {"branches"},
       {},
       {"q?p.a", "p?a"},
       "The type has `q` read next, but no branch is live: `q` waits for `p?a`, which `p` has not sent yet."},
      {"p!q.a; q?p.a; r!p.b |- p[q!a] || q[p?a]",
       {"players"},
       {},
       {"p!q.a"},
       "`r` has nothing left to do, yet it is a player in the type after `p!q.a`: Rule Out asks that the "
       "other "
       "players of each branch be exactly the unfinished participants."},
      {"r?p.a; q!r.b; r?q.b |- q[r!b] || r[p?a; q?b + q?b] || <p,a,r>",
       {"inactive"},
       {},
       {"q?b", "q!r.b"},
       "The branch `r?q.b` is dead, but the live branch `r?p.a` goes on to send `<q,b,r>`, which would wake "
       "it: Rule "
       "In asks that live branches be inactive for that message."},
  };
  for (const auto& [text, premises, trace, marks, message] : refusals) {
    CAPTURE(text);
    const Reply answer = ask("check", text);
    REQUIRE(premisesOf(answer) == premises);
    const Reply& failure = answer.at("failures").at(0);
    CHECK(failure.at("trace") == trace);
    CHECK(marked(text, failure) == marks);
    CHECK(failure.at("message") == message);
  }
}

TEST_CASE("A refusal lists every premise that fails, and a type that would fit", "[kernel]") {
  const Reply answer = ask("check", caseText("paper/confluent-input-first"));
  CHECK(premisesOf(answer) == Strings{"inactive", "players", "bounded"});
  CHECK(answer.at("alternative").at("type") == "G' = q!r.l'; r?{p.l; r?q.l', q.l'; r?p.l}");
  CHECK(premisesOf(ask("check", caseText("paper/unbounded"))) == Strings{"bounded"});
  CHECK(premisesOf(ask("check", caseText("races/wakes-on-second"), {{"races", "stable"}})) ==
        Strings{"stable"});
  const Reply orphan = ask("check", caseText("growing/unread"), {{"noOrphans", true}});
  CHECK(premisesOf(orphan) == Strings{"orphans"});
  CHECK(orphan.at("failures").at(0).at("cycle") == Strings{"p!q.l"});
  CHECK(orphan.at("options") == Reply{{"races", "inactive"}, {"noOrphans", true}, {"fair", false}});
}

TEST_CASE("A failure is marked where the run meets it, though an equal term stands elsewhere", "[kernel]") {
  const std::string text =
      "p!{q.a; q?p.a; q!p.x; p?q.x, q.b; q?p.b; q!p.x; p?q.x} |-\np[q!a; q?x (+) q!b; q?y] || q[p?a; p!x + "
      "p?b; p!x]";
  CHECK(ask("check", text).at("failures").at(0).at("spans").at(0).at("from") == text.rfind("p?q.x"));
}

TEST_CASE("A derivation closes on itself, however its terms are unfolded", "[kernel]") {
  CHECK(ask("derive", caseText("paper/confluent-race-recursive")).at("total") == 5);
  const Reply derived =
      ask("derive", "P = q!a; q!a; P  Q = p?a; Q  G = p!q.a; q?p.a; p!q.a; q?p.a; G  G |- p[P] || q[Q]");
  REQUIRE(derived.at("total") == 2);
  const Reply& read = derived.at("judgements").at(1);
  CHECK(read.at("text") == "q?p.a; G ⊢ p[P] ∥ q[Q] ∥ <p,a,q>");
  CHECK(read.at("rule") == "In");
  CHECK(read.at("premises") == Reply::array({0}));
}

TEST_CASE("A derivation prints a set of queues as an invariant", "[sets]") {
  CHECK(ask("derive", caseText("growing/periodic")).at("judgements").at(0).at("queue") == "p→q: (a·b)*");
  CHECK(ask("derive", caseText("growing/with-choice")).at("judgements").at(3).at("queue") ==
        "p→q: (a|b)*·(a·a|b·b)");
}

TEST_CASE("A fault that lies deep is found, with its trace", "[sets]") {
  const std::string backlog = repeated("<p,a,q>.", 399) + "<p,a,q>";
  const Reply shrinking =
      ask("check",
          "P = q!a; q?k; P  Q = p?a; p?a; p!k; Q  G = p!q.a; q?p.a; q?p.a; q!p.k; p?q.k; G\n"
          "G |- p[P] || q[Q] || " +
              backlog,
          {{"alternative", false}});
  CHECK(shrinking.at("failures").at(0).at("trace").size() == 400 * 5 + 2);

  const Reply badLabel = ask(
      "check",
      "P = q!a; q!a; P  Q = p?a; Q  G = p!q.a; p!q.a; q?p.a; G\nG |- p[P] || q[Q] || " + backlog + ".<p,b,q>",
      {{"alternative", false}});
  CHECK(badLabel.at("failures").at(0).at("trace").size() == 400 * 3 + 2);

  // Each round adds a choice to the queue, so there are 2^100 queues before this one runs dry.
  const Reply withChoices = ask("check",
                                "P = q!a; P + q!b; P  Q = p?a; Q + p?b; Q\n"
                                "G = p!{q.a; H, q.b; H}  H = q?{p.a; K, p.b; K}  K = q?{p.a; G, p.b; G}\n"
                                "G |- p[P] || q[Q] || " +
                                    repeated("<p,a,q>.", 199) + "<p,a,q>",
                                {{"alternative", false}});
  CHECK(withChoices.at("failures").at(0).at("trace").size() == 200 * 3 + 2);
}

TEST_CASE("Bursts of choices have a type that is linear in the burst", "[sets]") {
  const Reply inferred = ask("infer", bursts(100));
  CHECK(inferred.at("communications") == 8 * 100);
  CHECK(verdictOf("check", inferred.at("document")) == "typed");
  CHECK(verdictOf("check", inferred.at("document"), {{"races", "stable"}, {"noOrphans", true}}) == "typed");
  CHECK(verdictOf("verify", bursts(100, "c")) == "locked");
}

TEST_CASE("An order of labels that no reader minds does not keep the sets from closing", "[sets]") {
  const std::string text =
      "Q = r!b; r!b; Q2  Q2 = r!a; Q3 + r!b; Q3  Q3 = r!a; Q + r!b; Q  R = q?a; R + q?b; R\n"
      "G = r?{q.a; G1, q.b; G1}  G1 = r?{q.a; G2, q.b; G2}  G2 = q!r.b; q!r.b; r?{q.a; G3, q.b; G3}\n"
      "G3 = q!{r.a; G4, r.b; G4}  G4 = q!{r.a; G, r.b; G}\n"
      "G |- q[Q] || r[R] || <q,b,r>.<q,b,r>.<q,b,r>.<q,a,r>";
  CHECK(verdictOf("check", text) == "typed");
}

TEST_CASE("Queues whose lengths depend on each other are never wrongly refused", "[sets]") {
  const std::string text =
      "P = q!a; r!a; P + q!b; r!b  Q = p?a; Q + p?b  R = p?a; R + p?b\n"
      "G = p!{q.a; p!r.a; p!{q.a; p!r.a; q?p.a; r?p.a; G, q.b; p!r.b; H}, q.b; p!r.b; H}\n"
      "H = q?{p.a; r?p.a; H, p.b; r?p.b}\nG |- p[P] || q[Q] || r[R]";
  CHECK(verdictOf("check", text, {{"maxStates", 20000}}) == "unknown");
  CHECK(verdictOf("infer", text) == "typed");
}

TEST_CASE("Inferred types are no longer than the paper's own", "[infer]") {
  CHECK(ask("infer", caseText("paper/confluent-race")).at("type") ==
        "G = p!r.l; q!r.l'; r?{p.l; r?q.l', q.l'; r?p.l}");
  CHECK(ask("infer", caseText("paper/confluent-race-recursive")).at("communications") == 6);
  CHECK(ask("infer", caseText("paper/fake-race")).at("communications") == 12);
}

TEST_CASE("Each reason that no type exists comes with its evidence, in words", "[infer]") {
  const Reply locked = ask("infer", caseText("paper/dangerous-race"));
  CHECK(locked.at("reason") == "locked");
  CHECK(locked.at("message") == "`r` waits for `p?d`, which `p` never sends after choosing `s!b`.");
  CHECK(locked.at("trace").size() == 8);

  const Reply orphan = ask("infer", caseText("races/orphan-at-end"));
  CHECK(orphan.at("reason") == "orphan");
  CHECK(orphan.at("message") == "Everybody can finish with `<q,b,r>` still in the queue.");

  const Reply race = ask("infer", caseText("races/reply-on-request"));
  CHECK(race.at("reason") == "race");
  CHECK(race.at("waking") == Reply{{"r", Strings{"r?p.a", "r!q.go", "q?r.go", "q!r.b"}}});
  CHECK(race.at("typedWith").at("switches") == Reply::parse(R"([["races"]])"));

  const Reply starved = ask("infer", caseText("paper/unbounded"));
  CHECK(starved.at("reason") == "starvation");
  CHECK(starved.at("participant") == "r");
  CHECK(starved.at("cycle") == Strings{"q?p.l2", "p!q.l2"});
}

TEST_CASE("Starvation is found on a cycle that lengthens the queue", "[infer]") {
  const Reply answer = ask("infer",
                           "P = q!again; P + q!stop  Q = p?again; Q + p?stop; r!go  S = log!x; S\np[P] || "
                           "q[Q] || r[q?go] || s[S]");
  CHECK(answer.at("reason") == "starvation");
  CHECK(answer.at("participant") == "r");
}

TEST_CASE("A lock says who waits, for what, and what is in its channels", "[verify]") {
  const Reply wrongHead = ask("verify", caseText("paper/awakened-branch"));
  CHECK(wrongHead.at("participant") == "r");
  CHECK(wrongHead.at("waitsFor") == Strings{"r?p.l'"});
  CHECK(wrongHead.at("channels") ==
        Reply::array({Reply{{"from", "p"}, {"to", "r"}, {"messages", Strings{"l"}}}}));
  CHECK(ask("verify", caseText("races/lock-behind-a-loop")).at("trace").empty());
  CHECK(ask("verify", caseText("races/ignored-then-locked"), {{"search", "reduced"}}).at("trace") ==
        Strings{"r!p.x"});
  CHECK(ask("verify", caseText("races/shared-server")).at("shownBy") == Strings{"reduced-search"});
  CHECK(ask("verify", caseText("races/fair-server")).at("shownBy") == Strings{"type"});
  CHECK(ask("verify", "p[q!a] || q[p?a] || <r,x,s>").at("shownBy") == Strings{"type", "reduced-search"});
}

TEST_CASE("A lock is found behind a queue that grows for ever", "[verify]") {
  const Reply answer =
      ask("verify",
          "P = q!a; q!a; (q?k; P + q?other; q!b)  Q = p?a; p!k; Q + p?b; r!go\np[P] || q[Q] || r[q?go]");
  CHECK(answer.at("verdict") == "locked");
  CHECK(answer.at("participant") == "r");
}

TEST_CASE("Lock-freedom is shown over sets where queues grow and no type exists", "[verify]") {
  const std::string leavesOrphans =
      "P = q!a; q!a; q?k; P + q!stop  Q = p?a; p!k; p!k; Q + p?stop\np[P] || q[Q]";
  const std::string starves =
      "S = c1?req; c1!ok; S + c2?req; c2!ok; S  C = s!req; s!req; s?ok; C\ns[S] || c1[C] || c2[C]";
  for (const std::string& text : {leavesOrphans, starves}) {
    CAPTURE(text);
    CHECK(verdictOf("infer", text) == "untyped");
    CHECK(verdictOf("verify", text, {{"search", "reduced"}, {"maxStates", 5000}}) == "unknown");
    CHECK(verdictOf("verify", text) == "lock-free");
  }
}

TEST_CASE("Running out of budget is unknown, and says which limit to raise", "[limits]") {
  for (const char* command : {"check", "infer", "verify", "derive"}) {
    CAPTURE(command);
    const Reply answer = ask(command, bursts(10), {{"maxStates", 10}});
    CHECK(answer.at("status") == 3);
    CHECK(answer.at("limit") ==
          Reply{{"resource", "states"},
                {"message", "The limit of 10 states ran out. Raise it with --max-states."}});
  }
  const Reply endless{{"search", "plain"}, {"maxMemory", 1}};
  CHECK(ask("verify", caseText("growing/unread"), endless).at("limit").at("resource") == "memory");
  CHECK(ask("verify", caseText("growing/unread"), {{"search", "plain"}, {"timeout", 0.01}})
            .at("limit")
            .at("resource") == "time");
}

}  // namespace
}  // namespace racetrack::testing
