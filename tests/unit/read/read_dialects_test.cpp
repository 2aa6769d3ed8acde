#include <random>
#include <sstream>

#include "support/ask.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

using testing::ask;
using testing::lenient;
using testing::Reply;
using testing::verdictOf;

void checkSameType(const std::string& text, const std::string& plain) {
  INFO(text << "\nreads as\n" << terms(text));
  CHECK(sameType(documentOf(text).session, documentOf(plain).session));
  CHECK(brokenPromise(text, nullptr).empty());
}

void checkSameNetwork(const std::string& text, const std::string& plain) {
  INFO(text << "\nreads as\n" << terms(text));
  CHECK(sameNetwork(documentOf(text).session, documentOf(plain).session));
  CHECK(brokenPromise(text, nullptr).empty());
}

// One random protocol over three roles, in arrows and in Scribble.
class RandomPart {
 public:
  RandomPart(std::mt19937& random, std::string roles) : random_(random), roles_(std::move(roles)) {
    arrows = "(μt. ";
    scribble = "rec T { ";
    addChoice(3);
    arrows += ')';
    scribble += '}';
  }

  std::string arrows;
  std::string scribble;

 private:
  void addChoice(int depth) {
    const std::size_t sender = random_() % 3;
    arrows += "+{";
    (scribble += "choice at ") += roles_[sender];
    for (std::size_t branch = 0, count = 1 + random_() % 2; branch < count; ++branch) {
      const std::string receiver(1, roles_[(sender + 1 + random_() % 2) % 3]);
      const std::string label = branch == 0 ? "x" : "y";
      arrows += roles_[sender] + (" -> " + receiver + " : " + label + ". ");
      scribble +=
          (branch == 0 ? " { " : " or { ") + label + "() from " + roles_[sender] + " to " + receiver + "; ";
      const std::size_t next = random_() % (depth == 1 ? 2 : 4);
      if (next > 1) addChoice(depth - 1);
      if (next <= 1) arrows += next == 0 ? "end" : "t";
      if (next == 1) scribble += "continue T; ";
      arrows += ", ";
      scribble += "} ";
    }
    arrows += '}';
  }

  std::mt19937& random_;
  std::string roles_;
};

TEST_CASE("each dialect gives the verdicts of its expect line, after one fix at most", "[read][cases]") {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(inProject("tests/cases/dialects"))) {
    CAPTURE(entry.path());
    const std::string written = contentOf(entry.path());
    const std::string text = entry.path().stem() == "channel-first" ? fixed(written) : written;
    std::istringstream line(written.substr(written.rfind(" expect ")));
    for (std::string word; line >> word;) {
      const std::size_t sign = word.find('=');
      if (sign == std::string::npos) continue;
      const std::string key = word.substr(0, sign);
      CHECK((key == "default" ? verdictOf("project", text) : verdictOf(key, text, lenient())) ==
            word.substr(sign + 1));
      ++count;
    }
  }
  CHECK(count >= 12);
}

TEST_CASE("a sum of arrows is a choice of their sender", "[read]") {
  checkSameType("a -> b : x. b -> c : y + a -> c : z. end", "a -> {b : x; b -> c : y, c : z}");
  checkSameType("X = a -> b : x; G  G = X + a -> c : {y, z} + +{a -> d : w,}\nG",
                "G = a -> {b : x; G, c : y, c : z, d : w}");
  checkSameType("μt. a -> b : x. μt. +{a -> b : y. t, a -> b : z}",
                "G = a -> b : x; H  H = a -> b : {y; H, z}");
  checkSameType("μt. a -> b : x. t + a -> b : y. t", "G = a -> b : {x; G, y; G}");
  checkSameType("H(r) = r -> b : x + r -> b : y  G = H(a); H(c)",
                "G = a -> b : {x; H, y; H}  H = c -> b : {x, y}");
  checkSameType(repeated("a -> b : y + a -> b : x. +{", 60) + "a -> b : z" + repeated("}", 60),
                repeated("a -> b : {y, x; ", 60) + "a -> b : z" + repeated("}", 60));
  CHECK(codes("a -> b : x + c -> b : y") == "mixed-choice");
  CHECK(codes("a -> b : x + a -> b : x. a -> b : y") == "duplicate-branch");
  CHECK(codes("a -> b : x + end") == "finished-summand");
  CHECK(codes("a -> b : x + b!y") == "wrong-sort");
  CHECK(codes("G = +{}") == "syntax");
}

TEST_CASE("types with no role in common stand side by side", "[read]") {
  checkSameType("G = (a -> b : x; b -> a : y | c -> d : z); a -> d : w",
                "a -> b : x; b -> a : y; c -> d : z; a -> d : w");
  checkSameType("(μt. a -> b : {more. t, stop}) | μt. +{c -> d : x. t}",
                "G = a -> b : {more; c -> d : x; G, stop; H}  H = c -> d : x; H");
  checkSameType("any i in 1..2: a(i) -> b(i) : x", "a1 -> b1 : x; a2 -> b2 : x");
  checkSameType("p!q.a | p!r.b", "p!{q.a; p!r.b, r.b; p!q.a}");
  CHECK(messages("a -> b : x | c -> d : y; d -> b : z")
            .starts_with("1:1 error mixed-choice: `b` is in two of the types"));
}

TEST_CASE("side by side, each part keeps its verdict and its projection", "[read][project]") {
  std::mt19937 random(25);
  const auto project = [](const std::string& text) { return ask("project", text, lenient()); };
  const auto inScribble = [](const std::string& body) {
    return "global protocol P(role a, role b, role c, role d, role e, role f) {" + body + "}";
  };
  int implementable = 0;
  for (int sample = 0; sample < 80; ++sample) {
    const RandomPart left(random, "abc");
    const RandomPart right(random, "def");
    const std::array parts{project(left.arrows), project(right.arrows)};
    const bool holds = parts[0].at("status") == 0 && parts[1].at("status") == 0;
    implementable += holds ? 1 : 0;
    for (const std::string& both : {left.arrows + " | " + right.arrows,
                                    inScribble("par {" + left.scribble + "} and {" + right.scribble + "}")}) {
      CAPTURE(both);
      const Reply whole = project(both);
      REQUIRE(whole.at("verdict") == (holds ? "implementable" : "not-implementable"));
      if (!holds) continue;
      const Session network = documentOf(whole.at("document").get<std::string>()).session;
      for (const Reply& part : parts) {
        const Session alone = documentOf(part.at("document").get<std::string>()).session;
        for (const Located& role : alone.network) {
          const auto same =
              std::find_if(network.network.begin(), network.network.end(), [&](const Located& other) {
                return network.names[other.participant] == alone.names[role.participant];
              });
          REQUIRE(same != network.network.end());
          CHECK(sameTree<ProcessId>(alone.names, alone.processes.graph, network.names,
                                    network.processes.graph, {{role.process, same->process}}));
        }
      }
    }
  }
  CHECK(implementable >= 10);
  CHECK(implementable <= 70);
}

TEST_CASE("a type with both roles first gets a fix for each convention", "[read]") {
  const std::string network = " |- p[q!a + q!b] || q[p?a + p?b]";
  const std::string plain = "p!{q.a; q?p.a, q.b; q?p.b}" + network;
  CHECK(fixed("pq!{a; pq?a, b; pq?b}" + network) == plain);
  CHECK(fixed("pq!{a; qp?a, b; qp?b}" + network) == plain);
  const std::string both = "pq!a; pq?a" + network;
  CHECK(applyEdits(both, readText(both).diagnostics.at(0).otherFix.value().edits) ==
        "p!q.a; p?q.a" + network);
  CHECK(fixed("annbob!a; annbob?a |- ann[bob!a] || bob[ann?a]") ==
        "ann!bob.a; bob?ann.a |- ann[bob!a] || bob[ann?a]");
  CHECK(fixed("G = pq!a; pq?a; G") == "G = p!q.a; q?p.a; G");
  CHECK(codes("abc!x |- a[0] || bc[0] || ab[0] || c[0]") == "wrong-sort");
  CHECK(codes("P = db!a; db?a  p[P] || db[p?a; p!a]").empty());
}

TEST_CASE("local types are read, each after its role", "[read]") {
  checkSameNetwork(contentOf(inProject("tests/fuzz/inputs/local-types/ticket.txt")),
                   "D = guest?ask(Int); (guest!ticket; D + guest!none)  G = desk!ask(Int); (desk?ticket; G + "
                   "desk?none)\ndesk[D] || guest[G]");
  checkSameNetwork("r: end  c: μ t. s!a. μ(t). s?{b: t, c: end}  s: c?a. c!c",
                   "B = s?b; B + s?c\nr[0] || c[s!a; B] || s[c?a; c!c]");
  CHECK(readText("c: rec x . s!a; x  s: rec x . c?a; x").reader == &kKmcReader);
  CHECK(codes("c: μt. s⊕a. t  s: c&a. t") == "undefined-name");
  checkSameNetwork(fixed(R"(Take $c : \mu t. s \oplus a. t$ and $s : \mu t. c \& \{a. t\}$)"),
                   "C = s!a; C  S = c?a; S  c[C] || s[S]");
  CHECK(codes("c: s⊕a. end") == "missing-role");
  CHECK(codes("c: s⊕a  s: c&{a, crash}") == "unsupported-construct");
  CHECK(codes("c: s⊕a(s!b.end)  s: c&a") == "session-payload");
  CHECK(codes("c: s⊕a  s: c&a  s: end") == "duplicate-participant");
}

TEST_CASE("automata in DOT are read", "[read][dot]") {
  checkSameNetwork(contentOf(inProject("tests/fuzz/inputs/dot/ticket.dot")),
                   contentOf(inProject("tests/fuzz/inputs/local-types/ticket.txt")));
  const auto withPeer = [](const std::string& body) {
    return "digraph p {" + body + "}\n\uFEFFdigraph q {}";
  };
  checkSameNetwork(withPeer(R"(node [shape=doublecircle]; z; {rank=same; x y} x -> y -> z [label="q!a"])"),
                   "p[q!a; q!a] || q[0]");
  checkSameNetwork(withPeer(R"(0 -> 1 [label="q!a"]; "1" -> 0 [label="q ! b"]; "" -> 1 [label=""])"),
                   "P = q!b; q!a; P  p[P] || q[0]");
  const auto [body, code] = GENERATE(table<const char*, const char*>({
      {R"(1 -> 0 [label="q!a"]; 0 -> 1 [label="q!b"])", "unknown-start"},
      {R"(b -> c [label="q!a"]; a -> b [label="q!b"])", "unknown-start"},
      {R"(s -> b; b -> c [label="q!a"]; a -> b [label="q!b"])", "unreachable-state"},
      {R"(0 -> 1 [label="q!a"]; 1 -> 2)", "syntax"},
      {R"(s -> 0; t -> 1; 0 -> 1 [label="q!a"])", "syntax"},
      {R"(0 -> 1 [label="q!a, q!b"])", "syntax"},
      {R"(0 -> 1 [label="q!a\nq!b"])", "syntax"},
      {R"(0 -> 1 [label=hello])", "syntax"},
      {R"(0 -> 1 [label="q!a"]; 0 -> 2 [label="q!a"])", "duplicate-branch"},
      {R"(0 -> 1 [label="q!a", dir=back])", "unsupported-construct"},
      {R"(edge [label="q!a"]; 0 -> 1)", "unsupported-construct"},
      {R"(0 -> {1 2} [label="q!a"])", "unsupported-construct"},
      {R"(subgraph cluster_a { })", "unsupported-construct"},
      {R"(0 -> 1 [label="r!a"])", "missing-role"},
      {R"(0 -> 1 [label="p!a"])", "self-message"},
  }));
  INFO(body);
  CHECK(codes(withPeer(body)) == code);
  CHECK(codes("strict " + withPeer("")) == "unsupported-construct");
  CHECK(codes("digraph { }") == "syntax");
}

TEST_CASE("a file for each role is refused alone, and read with the others", "[read]") {
  const auto [sender, reader] = GENERATE(table<const char*, const char*>({
      {R"(digraph p { 0 -> 1 [label="q!a"] } // last)", R"(digraph q { 0 -> 1 [label="p?a"] })"},
      {"p: q⊕a", "q: p&a"},
      {"module A; local protocol P_p(self p, role q) { a() to q; }",
       "module B; local protocol P_q(role p, self q) { a() from p; }"},
  }));
  CHECK(codes(sender) == "missing-role");
  CHECK(verdictOf("verify", sender, {{"other", reader}}) == "lock-free");
}

TEST_CASE("Rumpsteak's automata are read once they are put together", testing::sharedTags()) {
  const auto of = [](const std::string& name) {
    return contentOf(inProject("../shared/corpus/rumpsteak") / (name + ".dot"));
  };
  const std::string ends = of("double-buffering-s_expected") + of("double-buffering-t_expected");
  CHECK(verdictOf("verify", of("oauth-A_expected") + of("oauth-C_expected") + of("oauth-S_expected")) ==
        "lock-free");
  CHECK(verdictOf("verify", ends + of("double-buffering-k_expected")) == "lock-free");
  CHECK(verdictOf("verify", ends + of("double-buffering-k_optimised")) == "lock-free");
  CHECK(codes(ends) == "missing-role");
}

TEST_CASE("a protocol in Markdown is read from its fences", "[read]") {
  const std::string text = contentOf(inProject("tests/fuzz/inputs/markdown/ticket.md"));
  checkSameNetwork(text,
                   "D = guest?ask; (guest!ticket; D + guest!none)  desk[D] || guest[desk!ask; desk?none]");
  checkSameType("It's (here:\n  ````java\nglobal protocol P(role A, role B) { a() from A to B; }\n",
                "A -> B : a");
  // A slip in any fence counts, and a fix lands inside one.
  CHECK(messages("```\np[0]\n```\nor\n```\nq[\n```").starts_with("6:2 error"));
  CHECK(codes("```\np[0]\n```\nor\n```\nq[0]\n```") == "two-sessions");
  CHECK(terms(fixed("```\np[rec X. q!a; X] || q[0]\n```\nThat is all.")) == "X = q!a; X\np[X] || q[0]\n");
  CHECK(codes("```\nA: {B?a; end, C?a; end}\nB: end C: end\n```").starts_with("kmc-merged-states"));
  CHECK(terms(fixed("Try:\n```\n$p[q!\\ell] \\parallel q[0]$\n```\n")) == "p[q!l] || q[0]\n");
  CHECK(readText("/*\n```\nq[0]\n```\n*/ p[0]").reader == &kSessionReader);
}

TEST_CASE("what stays unread is named, and no fix throws it away", "[read]") {
  const auto [text, name] = GENERATE(table<const char*, const char*>({
      {"%% a chart\nsequenceDiagram\n  A->>B: hello", "this is Mermaid"},
      {"See:\n```mermaid\nstateDiagram-v2\n  [*] --> Idle\n```", "this is Mermaid"},
      {"@startuml\nA -> B: hello\n@enduml", "this is PlantUML"},
      {"chan c = [1] of { byte };\nactive proctype A() { c!1 }", "this is Promela"},
      {"---- MODULE Clock ----\nEXTENDS Naturals\nInit == hr \\in (1..12)\n====", "this is TLA+"},
      {"service Shop {\n  rpc Buy(Item);\n}", "what starts here is in no notation"},
  }));
  CHECK(messages(text).find(std::string("error unknown-notation: ") + name) != std::string::npos);
  CHECK(fixed(text) == "no fix");
  CHECK(codes("graph = q!proctype\nsequenceDiagram = graph\nmtype[sequenceDiagram] || q[mtype?proctype]")
            .empty());
}

TEST_CASE("the fix for words before a protocol keeps the protocol", "[read]") {
  for (const char* file : {"scribble/blocks.scr", "dot/ticket.dot", "local-types/ticket.txt",
                           "kmc/automata.txt", "mpstk/context.ctx"}) {
    const std::string protocol = contentOf(inProject("tests/fuzz/inputs") / file);
    CHECK(terms(fixed("Here is what\nyou asked for:\n\n" + protocol)) == terms(protocol));
  }
}

}  // namespace
}  // namespace racetrack::reading
