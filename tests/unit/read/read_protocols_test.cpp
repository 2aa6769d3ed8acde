#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

std::string inProtocol(const std::string& body) {
  return "global protocol P(role A, role B, role C) {\n" + body + "\n}\n";
}

void checkMeans(const std::string& text, const std::string& arrows) {
  INFO(text << "\nreads as\n" << terms(text));
  const Reading native = readText(arrows, &kSessionReader);
  REQUIRE(native.document);
  CHECK(sameType(documentOf(text).session, native.document->session));
  CHECK(brokenPromise(text, nullptr).empty());
}

// The code of each diagnostic, and the text that it points at.
std::string findings(const std::string& text, const ReadOptions& options = {}) {
  std::string all;
  for (const Diagnostic& found : readText(text, nullptr, options).diagnostics)
    all += (all.empty() ? "" : " | ") + found.code + ": " +
           text.substr(found.span.begin, found.span.end - found.span.begin);
  return all;
}

TEST_CASE("Scribble: messages become arrows", "[read][scribble]") {
  checkMeans(inProtocol("l(T, x: U) from A to B, C; () from B to A; (T) from C to A; bare from A to B;"),
             "A -> B : l(T,U); A -> C : l(T,U); B -> A : _; C -> A : _(T); A -> B : bare");
  checkMeans(
      inProtocol("data() from A to B; do() from A to B; par(role) from A to B; connect() from A to B;"),
      "A -> B : data; A -> B : do; A -> B : par(role); A -> B : connect");
  checkMeans("module a.M; import b.N; type <java> \"x\" from \"y\" as T;" +
                 inProtocol("l(a.M.T, M.T, N.T, N_T) from A to B;"),
             "A -> B : l(T,T,N_T_2,N_T)");
  checkMeans(inProtocol(""), "End");
  CHECK(documentOf(inProtocol("a() from A to B;")).session.names.participants.size() == 3);
}

TEST_CASE("Scribble: what follows a block follows each of its ends", "[read][scribble]") {
  checkMeans(inProtocol("rec X { choice at A { a() from A to B; continue X; } or { b() from A to C; } or { } "
                        "} c() from A to B;"),
             "X = A -> {B : a; X, C : b; A -> B : c, B : c}");
  checkMeans(inProtocol("a() from A to B; rec X { choice at A { continue X; } } b() from B to A;"),
             "A -> B : a; B -> A : b");
  checkMeans(inProtocol("rec end { a() from A to B; rec X { continue end; } }"), "X = A -> B : a; X");
  checkMeans(inProtocol("rec X { a() from A to B; rec X { b() from A to B; continue X; } }"),
             "G = A -> B : a; X  X = A -> B : b; X");
}

TEST_CASE("Scribble: branches that start alike are merged", "[read][scribble]") {
  checkMeans(
      inProtocol(
          "choice at A { a() from A to B; b() from B to C; } or { a() from A to B; c() from B to C; }"),
      "A -> B : a; B -> C : {b, c}");
  checkMeans(inProtocol("rec X { a() from A to B; choice at A { continue X; } or { continue X; } }"),
             "X = A -> B : a; X");
  CHECK(findings(inProtocol("choice at A { a() from A to B; } or { a( ) from A to B; c() from B to C; }")) ==
        "unmergeable-branches: a() from A to B | unmergeable-branches: a( ) from A to B");
}

TEST_CASE("Scribble: a payload does not tell branches apart", "[read][scribble]") {
  const auto ofChoice = [](const std::string& one, const std::string& other) {
    return findings(inProtocol("choice at A { " + one + " } or { " + other + " }"));
  };
  CHECK(ofChoice("a(Int) from A to B;", "a(Str) from A to B;") == "payload-only-choice: a(Str) from A to B");
  CHECK(ofChoice("a(Int) from A to B;", "a() from A to B;") == "payload-only-choice: a() from A to B");
  CHECK(ofChoice("(Int) from A to B;", "(Str) from A to B;") == "payload-only-choice: (Str) from A to B");
  CHECK(ofChoice("a() from A to B; b(Int) from B to A;", "a() from A to B; b(Str) from B to A;") ==
        "payload-only-choice: b(Str) from B to A");
  CHECK(ofChoice("a() from A to B; c(Int) from B to C;", "b() from A to B; c(Str) from B to C;") ==
        "payload-only-choice: c(Str) from B to C");
  CHECK(ofChoice("a() from A to B; c(Int) from A to B;", "b() from A to B; c(Str) from A to B;").empty());
  CHECK(ofChoice("a(Int) from A to B;", "a(Str) from A to C;").empty());
  CHECK(findings(inProtocol("rec X { a(Int) from A to B; a(Str) from A to B; continue X; }")).empty());
}

TEST_CASE("mpstk: a mark lets a role crash, and `crash` is no ordinary label", "[read][mpstk]") {
  CHECK(findings("s[p]: q&{a, crash}, s[q]: p⊕a") == "crash-branch: crash");
  CHECK(documentOf("!s[p]: q⊕a, ⚠s[q]: p&a").session.modelling.mayCrash.size() == 2);
  CHECK(documentOf("⚠\uFE0Fs[p]: q⊕a, s[q]: p&{a, crash}").session.modelling.mayCrash.size() == 1);
  CHECK(findings("p→q:{a.end, crash.end}") == "unsupported-construct: crash");
  CHECK(findings("p -> q : {a, crash}").empty());
}

TEST_CASE("Scribble: do is expanded", "[read][scribble]") {
  checkMeans(inProtocol("a() from A to B; do P(B, C, A);"), "G = A -> B : a; B -> C : a; C -> A : a; G");
  checkMeans("aux global protocol Q<sig M, type T>(role X, role Y) { M from X to Y; r(T) from Y to X; }" +
                 inProtocol("do Q<a(Int), Str>(A, B); do Q<(), Int>(C, A); z() from A to C;"),
             "A -> B : a(Int); B -> A : r(Str); C -> A : _; A -> C : r(Int); A -> C : z");
  checkMeans(
      "global protocol Q(role X, role Y) { choice at X { a() from X to Y; do Q(X, Y); } or { b() from X to "
      "Y; } }" +
          inProtocol("do Q(A, B); do Q(B, C);"),
      "G = A -> B : {a; G, b; H}  H = B -> C : {a; H, b}");
}

TEST_CASE("Scribble: connections and conditions get a warning", "[read][scribble]") {
  const std::string connected = inProtocol("connect A to B; hi(T) connect A to C; disconnect A and B;");
  checkMeans(connected, "A -> B : _; A -> C : hi(T)");
  CHECK(findings(connected) == "scribble-connection: connect");
  const std::string refined =
      "(*# RefinementTypes #*) (*) line\n(* a (* b *) *)" +
      inProtocol(
          "rec X [n<A, B>: int = 0] { a(x: int{x >= n && x <> 1}) from A to B; @\"x\" continue X [n + 1]; }");
  checkMeans(refined, "X = A -> B : a(int); X");
  CHECK(findings(refined) == "scribble-condition: [n<A, B>: int = 0]");
}

TEST_CASE("Scribble: the spellings of other tools", "[read][scribble]") {
  checkMeans(inProtocol("A -> B, C: a(Int); B → A: b; c() from A to B"),
             "A -> B : a(Int); A -> C : a(Int); B -> A : b; A -> B : c");
  checkMeans(
      inProtocol("a(Map<Str, List<Int>>, List<Int>, List_Int, x: int[]) from A to B; b(()) from A to B; "
                 "c((), (Int, Int)) from A to B;"),
      "A -> B : a(Map_Str_List_Int,List_Int_2,List_Int,int_array); A -> B : b; A -> B : c(Unit,Int_Int)");
  const std::string callee =
      "aux global protocol Q<sig M, sig N>(role X, role Y as Z) { M from X to Z; N from Y to X; }";
  checkMeans(
      callee + inProtocol("do Q<a() as N, b() as M>(A as Y, B as X); do scope: Q<c(), d()>(A, C as Z);"),
      "B -> A : b; A -> B : a; A -> C : c; C -> A : d");
  checkMeans("(* a (*) b *) global protocol P<>(role A, role B) { a() from A to B; do P<>(B, A); }",
             "G = A -> B : a; B -> A : a; G");
  CHECK(findings(inProtocol("a() from A to B; @\"x > 0\n&& x < 9\" b() from B to A;")) ==
        "scribble-condition: @\"x > 0\n&& x < 9\"");
  const std::string timed = "timed " + inProtocol(
                                           "rec X { a() from A to B within (0;1.5] using c; continue X "
                                           "within [0;1] using c and resetting (c); }");
  checkMeans(timed, "X = A -> B : a; X");
  CHECK(findings(timed) == "scribble-condition: within (0;1.5] using c");
}

TEST_CASE("Scribble: the blocks of a par take turns", "[read][scribble]") {
  const auto ofFour = [](const std::string& body) {
    return "global protocol P(role A, role B, role C, role D) {" + body + "}";
  };
  checkMeans(
      ofFour("par { a() from A to B; b() from A to B; } and { } and { c() from C to D; } z() from B to C;"),
      "A -> B : a; C -> D : c; A -> B : b; B -> C : z");
  checkMeans(
      ofFour("par { rec X { a() from A to B; continue X; } } and { rec X { c() from C to D; continue X; } }"),
      "G = A -> B : a; C -> D : c; G");
  checkMeans("aux global protocol Q(role X, role Y) { q() from X to Y; }" +
                 ofFour("rec X { par { par { do Q(A, B); } and { } } and { do Q(D, C); } continue X; }"),
             "G = A -> B : q; D -> C : q; G");
  CHECK(findings(ofFour("par { rec X { a() from A to B; continue X; } } and { } c() from C to D;")) ==
        "unreachable-statement: c() from C to D");
}

TEST_CASE("Scribble: local protocols make a network", "[read][scribble]") {
  const auto at = [](const std::string& head, const std::string& body) {
    return "local protocol " + head + "(role A, role B) { " + body + " }\n";
  };
  const std::string reader = at("P at B", "a() from A;");
  CHECK(terms(contentOf(inProject("tests/fuzz/inputs/scribble/locals.scr"))) ==
        "P_D = G?ask(List_Int); (G!ticket (+) G!none)\nP_G = D!ask(List_Int); (D?ticket + D?none)\nD[P_D] || "
        "G[P_G]\n");
  CHECK(terms(at("P at A", "a() to B; do P(B, A);") + at("P at B", "a() from A; do P(B, A);")) ==
        "P_A = B!a; B?a; P_A\nP_B = A?a; A!a; P_B\nA[P_A] || B[P_B]\n");
  CHECK(terms(at("Client at A", "a() from A to B;") + reader) == "P_A = B!a\nP_B = A?a\nA[P_A] || B[P_B]\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"choice at A { a() to B; } or { a() to B; b() to B; }", "duplicate-branch: a() to B"},
      {"choice at A { a() to B; } or { b() from B; }", "wrong-chooser: b() from B"},
      {"choice at B { a() to B; }", "wrong-chooser: a() to B"},
      {"choice at B { a() from B; } or { }", "wrong-chooser: choice at B"},
      {"choice at B { a(Int) from B; } or { a(Str) from B; }", "payload-only-choice: a(Str) from B"},
      {"a(x: int{x > 0}) to B;", "unsupported-construct: {x > 0}"},
      {"crash() from B;", "unsupported-construct: crash() from B"},
      {"accept B;", "unsupported-construct: accept"},
      {"a() to A;", "self-message: a() to A"},
  };
  for (const auto& [body, expected] : cases) CHECK(findings(at("P at A", body) + reader) == expected);
  CHECK(findings(reader) == "missing-role: a() from A");
  CHECK(findings(reader + reader) == "duplicate-name: P");
  CHECK(findings(at("P", "a() to B;")) == "syntax: P");
  CHECK(findings(reader + inProtocol("")) == "unsupported-construct: P");
  // Neither takes the other half of a whole session, nor one of two candidates.
  CHECK(findings(at("P at A", "a() to B;") + reader + at("Q at A", "b() to B;")) == "missing-role: b() to B");
  const std::string two = at("One at A", "a() to B;") + at("Two at A", "a() to B; a() to B;") + reader;
  CHECK(findings(two) == "duplicate-participant: Two");
  CHECK(findings(two, {.protocol = "One"}).empty());
}

TEST_CASE("Scribble: each refusal names the construct at its place", "[read][scribble]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a(Game@A) from A to B;", "unsupported-construct: Game@A"},
      {"par { a() from A to B; } and { b() from A to C; }", "unsupported-construct: b() from A to C"},
      {"rec X { a() from A to B; par { continue X; } and { } }", "unsupported-construct: continue X"},
      {"par { a() from A to B; } or { }", "syntax: or"},
      {"choice at A { a() from A to B; } and { }", "syntax: and"},
      {"par { a() from A to B; do P(A, B, C); } and { }", "recursion-not-at-tail: do P(A, B, C)"},
      {"mixed { a() from A to B; } or A -> B { b() from B to A; }", "unsupported-construct: mixed"},
      {"a() to B;", "syntax: to"},
      {"a() from A to B; do P(A as B, B, C);", "wrong-arguments: do P(A as B, B, C)"},
      {"a() from A to B; do P(A as D, B, C);", "wrong-arguments: do P(A as D, B, C)"},
      {"interruptible { a() from A to B; } with { b() by B; }", "unsupported-construct: interruptible"},
      {"wrap A to B;", "unsupported-construct: wrap"},
      {"A calls Q(A, B);", "unsupported-construct: calls"},
      {"a() from A to W[1];", "unsupported-construct: W["},
      {"do other.Q(A, B);", "other-file: other.Q"},
      {"do Q(A, B);", "undefined-name: do Q(A, B)"},
      {"a() from A to B; do P(A, B);", "wrong-arguments: do P(A, B)"},
      {"a() from A to B; do P(A, A, B);", "duplicate-role: do P(A, A, B)"},
      {"a() from A to B, C, B;", "duplicate-role: a() from A to B, C, B"},
      {"choice at A { a() from A to B; } or { crash(T) from A to B; }", "crash-branch: crash(T) from A to B"},
      {"a() from A to D;", "undefined-name: D"},
      {"a() from A to A;", "self-message: a() from A to A"},
      {"continue X;", "undefined-name: X"},
      {"do P(A, B, C);", "unguarded: do P(A, B, C)"},
      {"choice at A { a() from B to A; }", "wrong-chooser: a() from B to A"},
      {"choice at A { a() from A to B; } or { }", "wrong-chooser: choice at A"},
      {"choice at A { a() from A to B; do P(A, B, C); b() from B to A; } or { c() from A to B; }",
       "recursion-not-at-tail: do P(A, B, C)"},
      {"rec X { a() from A to B; continue X; } b() from B to C; c() from B to C;",
       "unreachable-statement: b() from B to C"},
      {"a() from A to B b() from B to A;", "syntax: b"},
      {"rec X { a() from A to B; } or { }", "syntax: or"},
      {"choice at A { a() from A to B;", "unclosed-bracket: {"},
  };
  for (const auto& [body, expected] : cases) CHECK(findings(inProtocol(body)) == expected);
  CHECK(findings("global protocol P(reliable role A, role B) { }") == "scribble-crash: role B");
  CHECK(findings("global protocol P(role W[1..n]) { }") == "unsupported-construct: W[");
  CHECK(findings("global protocol P<type T>(role A, role B) { a(List<T>) from A to B; }") ==
        "unsupported-construct: T");
  CHECK(findings("(* open\n" + inProtocol("")) == "unclosed-comment: (*");
  CHECK(findings("module M; import N;") == "no-session: module");
  CHECK(findings("hello() from A to B;") == "syntax: hello");
  CHECK(findings("global protocol Q<type T>(role A) { }" + inProtocol("do Q<a(T)>(A);")) ==
        "wrong-sort: a(T)");
}

TEST_CASE("Scribble: one protocol is taken, and all are listed", "[read][scribble]") {
  const std::string text =
      "global protocol Broken(role A, role B) { wrap A to B; }\n"
      "global protocol Main(role A, role B) { a() from A to B; }\n"
      "global protocol Open<sig M>(role A, role B) { M from A to B; }\n"
      "aux global protocol Part(role A, role B) { b() from A to B; }\n";
  const std::vector<std::string> all{"Broken", "Main", "Open", "Part"};
  const auto listedWith = [&](const char* wanted) {
    const Reading reading = readText(text, nullptr, {.protocol = wanted});
    std::vector<std::string> names;
    for (const Module::Protocol& protocol : reading.module.protocols) names.push_back(protocol.name);
    return names;
  };
  CHECK(readText(text).module.taken == "Main");
  CHECK(findings(text) == "other-protocol: wrap");
  CHECK(readText(text, nullptr, {.protocol = "Open"}).document.value().session.names.labels ==
        std::vector<std::string>{"M"});
  CHECK(findings(text, {.protocol = "Broken"}) == "unsupported-construct: wrap");
  CHECK(listedWith("Broken") == all);
  CHECK(findings(text, {.protocol = "Mian"}) == "unknown-protocol: Broken");
  CHECK(listedWith("Mian") == all);
}

TEST_CASE("Scribble: a text that expands too far is refused", "[read][scribble]") {
  std::string doubling = "aux global protocol D0(role A, role B) { a() from A to B; }\n";
  for (int i = 1; i <= 40; ++i) {
    doubling += "global protocol D" + std::to_string(i) + "(role A, role B) { " +
                repeated("do D" + std::to_string(i - 1) + "(A, B); ", 2) + "}\n";
  }
  CHECK(codes(doubling) == "too-large");
  const std::string any = "choice at A { a() from A to B; } or { b() from A to B; }";
  CHECK(codes(inProtocol("rec X { choice at A { " + any + " continue X; } or { a() from A to B; " +
                         repeated(any, 30) + " continue X; } }")) == "too-large");
  CHECK(codes(inProtocol(repeated("choice at A { a() from A to B; ", 990) + repeated("}", 990))).empty());
}

TEST_CASE("mpstk's global types are told from native arrows", "[read][mpstk]") {
  const std::string global = "# note\nμ(t)(p→q:{a(int, List[Int]).q→r:b.t, c.rec(t)q->r{d(unit).t, e.end}})";
  CHECK(readText(global).reader == &kMpstkGlobalReader);
  checkMeans(global, "G = p -> q : {a(Int,List_Int); q -> r : b; G, c; H}  H = q -> r : {d; H, e}");
  CHECK(findings("p→q:a(r⊕b.end).end") == "session-payload: r⊕b.end");
  CHECK(findings("p→q:a.t") == "undefined-name: t");
  CHECK(codes("p→q:{a.end b}", &kMpstkGlobalReader) == "syntax");
  for (const char* native :
       {"p -> q : a(int)", "p -> q : a; q!p.b; p?q.b", "μX. p -> q : a. X", "p -> q : a. G  G = End"})
    CHECK(readText(native).reader == &kSessionReader);
}

TEST_CASE("protocols as people save them read like clean ones", "[read][scribble][mpstk]") {
  for (const char* file :
       {"scribble/calls.scr", "scribble/conditions.nuscr", "scribble/locals.scr", "scribble/blocks.scr",
        "mpstk-global/loop.global", "dot/ticket.dot", "local-types/ticket.txt", "markdown/ticket.md"}) {
    const std::string clean = contentOf(inProject("tests/fuzz/inputs") / file);
    for (const char* lineEnd : {"\r\n", "\r", " \n\n\t"}) {
      std::string saved = "\uFEFF\n";
      for (const char byte : clean)
        saved += byte == '\n' ? lineEnd : byte == ' ' ? "\t" : std::string(1, byte);
      CHECK(terms(saved) == terms(clean));
      CHECK(codes(saved) == codes(clean));
    }
  }
}

}  // namespace
}  // namespace racetrack::reading
