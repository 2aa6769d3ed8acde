#include <random>

#include "terms/canonical.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

Session minimal(const Session& session) {
  Budget budget;
  return canonical(session, budget);
}

void checkSame(const Session& family, const Session& plain) {
  CHECK(sameNetwork(minimal(family), minimal(plain)));
  CHECK(sameType(minimal(family), minimal(plain)));
}

Reading readWith(std::string_view text, std::int32_t n) {
  return readText(text, nullptr, {.set = {{"n", n}}});
}

// The code, the text at its place, and the message of the only error.
std::string refusal(std::string_view text) {
  std::string all;
  for (const Diagnostic& diagnostic : readText(text).diagnostics) {
    if (diagnostic.severity != Severity::Error) continue;
    all += diagnostic.code + " at " +
           std::string(text.substr(diagnostic.span.begin, diagnostic.span.end - diagnostic.span.begin)) +
           ": " + diagnostic.message;
  }
  return all;
}

}  // namespace

TEST_CASE("each family of the cases is its expansion, and works at other sizes", "[read]") {
  const std::string name = GENERATE("commit", "election", "gather", "philosophers");
  const std::string text = contentOf(inProject("tests/cases/families") / (name + ".session"));
  INFO(name);
  CHECK(codes(text).empty());
  checkSame(documentOf(text).session,
            documentOf(contentOf(inProject("tests/cases/families") / (name + ".expanded.session"))).session);
  for (const std::int32_t n : {2, 4, 6}) {
    const Reading reading = readWith(text, n);
    REQUIRE(reading.diagnostics.empty());
    const Session& session = reading.document->session;
    CHECK(session.network.size() == static_cast<std::size_t>(name == "philosophers" ? 2 * n
                                                             : name == "election"   ? n
                                                                                    : n + 1));
    Budget budget;
    CHECK(readsAs(expandDocument(reading, budget), session, session));
    CHECK(readsAs(formatDocument(reading, budget), session, session));
    CHECK(sameNetwork(documentOf(insertType(reading, documentOf("p!q.a").session, budget)).session, session));
  }
}

TEST_CASE("each construct of a family is written out in the paper's terms", "[read]") {
  const auto [family, plain] = GENERATE(table<const char*, const char*>({
      {"let n = 2  let m = n * 3 - 1  p[q!a(m, -n mod 3, 7 mod -4, Int, 007); q!n]",
       "p[q!a(5,1,3,Int,007); q!n]"},
      {"W(i, peer, l) = peer!l; i?l(i); peer(i, 2)!x  p[W(1, q, go)]", "p[q!go; 1?go(1); q1_2!x]"},
      {"W(l, who) = q!l; q!from(who)  p[W(put(Int), w(2))]", "p[q!put(Int); q!from(w2)]"},
      {"p[for i in {5, 1..2} + {3} - {2} if i != 3: q!i]", "p[q!1; q!5]"},
      {"p[for i in 0..4 if i > 0 and 4 mod i == 0 or not i <= 2: q!i]", "p[q!1; q!2; q!3; q!4]"},
      {"p[for i in 1..3 if i not in {2} and i >= 1 and {i} != {}: q!i]", "p[q!1; q!3]"},
      {"p[(for i in {}: q!a); (sum i in {}: q!b); (any i in {}: q!c); q!d + sum i in {}: q!e]", "p[q!d]"},
      {"p[q!a + sum i in 1..2: q!b(i) + q!c(i); q?d]",
       "p[q!a + q!b(1) + q!c(1); q?d + q!b(2) + q!c(2); q?d]"},
      {"p[(q!a + q!b; q?c); q!{d, e}; q!f]", "D = q!d; q!f + q!e; q!f  p[q!a; D + q!b; q?c; D]"},
      {"A = q!a; (q?y + q?n; A)  p[A; q!z; A]",
       "A = q!a; (q?y + q?n; A)  B = q!a; (q?y; q!z; A + q?n; B)  p[B]"},
      {"p[q?a; q?b | r?c + s?d]", "p[q?a; (q?b; r?c + r?c; q?b) + r?c; q?a; q?b + s?d]"},
      {"A = q!a; A  B = r!b  P = s!c; A | B  p[P]",
       "A = q!a; A  X = q!a; X + r!b; A  p[s!c; X + r!b; s!c; A]"},
      {"p[((q??a | r??b) | 0); s!c]", "p[q??a; r??b; s!c + r??b; q??a; s!c]"},
      {"p[any i in 1..2: (w(i)?a | v(i)?a)]", "p[w1?a | v1?a | w2?a | v2?a]"},
      {"C(i) = if i == 0 then 0 else q!a; C(i - 1); q!b  p[C(2)]", "p[q!a; q!a; q!b; q!b]"},
      {"G = (for i in 1..2: m -> w(i) : go); (m!x.Stop + sum i in 1..2: m!w(i).a; G)",
       "G = m!w1.go; w1?m.go; m!w2.go; w2?m.go; m!{x.Stop, w1.a; G, w2.a; G}"},
      {"any i in 1..2: m?w(i).a", "m?{w1.a; m?w2.a, w2.a; m?w1.a}"},
      {"G(i) = rec X. m -> {w(i) : a. X, q : b. G(3 - i)}\nG(1) |- m[0]",
       "A = m -> {w1 : a; A, q : b; B}  B = m -> {w2 : a; B, q : b; A}\nA |- m[0]"},
      {"Ask = p -> q : a  G = Ask; Ask", "p -> q : a; p -> q : a"},
      {"p!w(1).a |- w(1)[0]", "p!w1.a |- w1[0]"},
      {"M = <a1,l,b1>  for i in 1..2: a(i)[0] | b(i)[0] || M",
       "a1[0] || b1[0] || a2[0] || b2[0] || <a1,l,b1>"},
      {"for i in 1..2: if i == 1 then a[0] else b[0] || for j in 1..2: <a,l(j),b>",
       "a[0] || b[0] || <a,l(1),b>.<a,l(2),b>"},
      {"q?p.a || for i in 1..2: <w(i),a,q>", "q?p.a || <w1,a,q>.<w2,a,q>"},
      {"N(i) = w(i)[0]  P = q!a; for i in 1..2: N(i) || v(i)[P] where let n = 1",
       "w1[0] || v1[q!a] || w2[0] || v2[q!a]"},
      {"let for = 1  for in in for..2: if(in)[let!else; sum?then(for)]",
       "if1[let!else; sum?then(1)] || if2[let!else; sum?then(1)]"},
  }));
  INFO(family);
  checkSame(documentOf(family).session, documentOf(plain).session);
  CHECK(brokenPromise(family, {}) == "");
}

TEST_CASE("the new words, payloads and `|` keep the meaning that they had", "[read]") {
  for (const std::string word : {"let", "for", "sum", "any", "if", "in", "then", "else", "mod", "not"}) {
    INFO(word);
    const std::string text =
        "P = q!@  X = q!a; @  @ = q!{@(@), b}  G = @!q.@  n = 0\nG |- @[P] | x[X] | n | <@,@(@),q>";
    std::string spelled;
    std::string renamed;
    for (const char byte : text) {
      spelled += byte == '@' ? word : std::string(1, byte);
      renamed += byte == '@' ? 'z' : byte;
    }
    std::string expected;
    for (const char byte : terms(renamed)) expected += byte == 'z' ? word : std::string(1, byte);
    CHECK(!documentOf(spelled).elaborated);
    CHECK(readsAs(expected, documentOf(spelled).session, documentOf(spelled).session));
  }
  CHECK(terms("p[q!id(i); q!id(007); q!a(not)]") == "p[q!id(i); q!id(007); q!a(not)]\n");
  CHECK(terms("let n = 1  p[q!id(i); q!id(007); q!a(not)]") == "p[q!id(i); q!id(007); q!a(not)]\n");
  CHECK(terms("N = p[P]  M = q[0]  P = q!a; N | M") == "P = q!a\np[P] || q[0]\n");
  CHECK(terms("N = p[0]  N | μX. μX = 0") == "p[0]\n");
  CHECK(terms("N = p[P]  Q = 0  P = q!a; Q ((N))") == "P = q!a\np[P]\n");
  CHECK(terms("G = p!q.a  P = q!a(x).G |- p[P]") == "P = q!a(x)\nG = p!q.a\nG |- p[P]\n");
}

TEST_CASE("a family that cannot be written out gets one error, at what was written", "[read]") {
  const auto [text, start, end] = GENERATE(table<std::string, std::string, std::string>({
      {"X = q!a; X; q!b + q!c  p[X]", "not-regular at X", "(in `X`)"},
      {"X = q!a; Y  Y = (X | r!b)  p[X]", "not-regular at ", ")"},
      {"G = μX. p -> q : {a. (X); p -> q : b, c}", "not-regular at X", "(in `G`)"},
      {"P(i) = q!a; P(i + 1)  p[P(0)]", "too-large at ", ")`)"},
      {"M = any i in 1..40: w(i)?a  m[M]", "too-large at any i in 1..40:", "(in `M`)"},
      {"p[for i in 1..2000000000: q!a]", "too-large at for", "again"},
      {"P(i) = q!a; P(i * i)  p[P(2)]", "arithmetic at P(i * i)", "(in `P(65536)`)"},
      {"let n = 99999999999999999999  p[0]", "arithmetic at let", "limit"},
      {"for i in 0..9: w(i)[q!a(i mod (i - 6))]", "arithmetic at q!a(", "(with i = 6)"},
      {"W(i) = sum j in 1..2: w(i + j)!a  for i in 1..9: w(9 - i)[W(i)]", "self-message at w(i + j)!a",
       "(in `W(4)`, with j = 1)"},
      {"p[sum i in 1..99: q!a]", "duplicate-branch at q!a", "(with i = 2)"},
      {"for i in 1..99: w(i)[0] || m[0]", "duplicate-participant at m", "(with i = 2)"},
      {"p!q.a | p?q.b", "mixed-choice at p?q.b", "puts them in one"},
      {"sum i in 1..2: w(i)!m.a", "mixed-choice at w(i)!m.a", "(with i = 2)"},
      {"p[(0 + q!a); q!b]", "finished-summand at 0", "output"},
      {"S = 0  X = S; X  p[X]", "unguarded at X", "output"},
      {"A = A  p[A | q!a]", "unguarded at A", "output"},
      {"N = p[0]  X = N; N  X", "wrong-sort at p", "(in `N`)"},
      {"p[(q!b); p!q.a]", "wrong-sort at p!q.a", "`q!l; P`"},
      {"let n = 3  for i in 1..m: w(i)[0]", "undefined-name at for", "`let m = …`"},
      {"W(i) = if i == m then 0 else 0  p[W(1)]", "undefined-name at if", "(in `W(1)`)"},
      {"let m = n  let n = 1  p[0]", "undefined-name at let m", "above it"},
      {"let n = 1  let n = 2  p[0]", "duplicate-name at let n = 2", "`let`"},
      {"W(i, i) = 0  p[W(1, 2)]", "duplicate-name at W(i, i)", "one"},
      {"W(0) = 0  p[W(0)]", "syntax at W(0)", "else …`"},
      {"W(i) = 0  p[W]", "wrong-arguments at W", "here"},
      {"w(0 - 1)[0]", "wrong-value at w(0 - 1)", "`-1`"},
      {"p[for i in 3: q!a]", "wrong-value at for", "`3`"},
      {"p[if 1 then 0 else 0]", "wrong-value at if 1 then", "`1`"},
      {"p[for i in 1..3 q!a]", "syntax at q", "`q`"},
      {"p[if i = 1 then 0 else 0]", "syntax at =", "`=`"},
      {"p[if 1 < 2 then q!a]", "syntax at ]", "`]`"},
      {"p[" + repeated("for i in {1}: ", 60) + "0]", "too-deep at for", "own"},
      {"let n = " + repeated("(", 60) + "1" + repeated(")", 60), "too-deep at (", "limit"},
  }));
  const std::string found = refusal(text);
  INFO(text << '\n' << found);
  CHECK(found.starts_with(start));
  CHECK(found.ends_with(end));
  CHECK(found.find(" at ") != std::string::npos);
}

TEST_CASE("a setting overrides a constant, and must name one", "[read]") {
  const std::string text = "let n = 1 + 1\nlet twice = 2 * n\nlet who = q\np[q!a(twice, who)] || q[0]";
  const Reading reading = readWith(text, 4);
  std::string constants;
  for (const Constant& constant : reading.document->constants)
    constants += constant.name + '=' + std::to_string(constant.value) + (constant.isDerived ? "* " : " ");
  CHECK(constants == "n=4 twice=8* ");
  CHECK(reading.document->session.names.labels == std::vector<std::string>{"a(8,q)"});
  CHECK(withSettings(reading).starts_with("let n = 4\nlet twice = 2 * n\n"));
  CHECK(readWith("let m = 1  p[0]", 4).diagnostics.at(0).message ==
        "there is no constant `n` to set; the text has `m`");
  CHECK(readWith("p[0]", 4).diagnostics.at(0).code == "unknown-constant");
}

TEST_CASE("copies keep the names and the places that were written", "[read]") {
  const std::string text =
      "Fork(i) = sum j in {i, i + 1}: p(j)?take; Fork(i)\nM = (any i in 1..3: f(i)?a); M\nm[M] || for i in "
      "1..3: f(i)[Fork(i)]";
  const Document document = documentOf(text);
  const Session& session = document.session;
  const ProcessId second = session.network[2].process;
  const Notation notation(session);
  CHECK(notation.unfolded(second, 80) == "p2?take; Fork(2) + p3?take; Fork(2)");
  CHECK(notation.unfolded(session.network[0].process, 80) == "f1?a; M{2, 3} + f2?a; M{1, 3} + f3?a; M{1, 2}");
  const std::uint32_t branch = session.processes.graph.firstBranch(second) + 1;
  CHECK(document.places.processBranches[branch].begin == text.find("p(j)?take"));
  CHECK(document.places.copies.describe(document.places.processCopies[branch]) == "in `Fork(2)`, with j = 3");
  CHECK(terms(text).find("Fork_2 = p2?take; Fork_2 + p3?take; Fork_2\n") != std::string::npos);
  CHECK(terms("W(i) = q!a; W_1  W_1 = q!b; W(1)  p[W_1]") == "W_1 = q!b; W_1_2\nW_1_2 = q!a; W_1\np[W_1]\n");
}

TEST_CASE("only an equation that nothing mentions is unused", "[read]") {
  CHECK(codes("A = q!a  B = q!b  p[A; if 1 < 2 then 0 else B] || q[0]").empty());
  CHECK(codes("W(i) = q!a  U = W(1); W(2)  V(i) = 0  p[0]") == "unused-equation unused-equation");
}

TEST_CASE("formatting keeps the short form, and shows how far each keyword reaches", "[read]") {
  Budget budget;
  CHECK(formatDocument(
            readText("let  n=3 V(S,d)=if S=={}then(for i in 1 .. n:k(i)!d)else sum i in S if "
                     "i!=-1:k(i)?yes;V(S-{i},d)"
                     "+k(i)?no;V(S-{i},abort)// c\nc[V({1..n},commit);(q!a|q!b)]||for i in 1..n:k(i)[0]"),
            budget) ==
        "let n = 3\n"
        "V(S, d) = if S == {} then (for i in 1..n: k(i)!d)\n"
        "          else sum i in S if i != -1: k(i)?yes; V(S - {i}, d)\n"
        "                 + k(i)?no; V(S - {i}, abort) // c\n"
        "c[V({1..n}, commit); (q!a | q!b)] || for i in 1..n: k(i)[0]\n");
}

TEST_CASE("a family with a token changed is refused, or keeps every promise", "[read]") {
  const std::string text = contentOf(inProject(GENERATE("tests/fuzz/inputs/session/family.session",
                                                        "tests/fuzz/inputs/session/arrows.session",
                                                        "tests/cases/families/election.session")));
  REQUIRE(readText(text).document);
  const std::array<std::string, 14> insertions{"(",  ")",      ";", " | ", " + ", " // c\n", " /* c */ ",
                                               "\n", " else ", "0", " i ", ".",   ",",       " || "};
  std::mt19937 random(1);
  for (int i = 0; i < 150; ++i) {
    std::string changed = text;
    changed.replace(random() % text.size(), random() % 3, insertions[random() % insertions.size()]);
    INFO(changed);
    REQUIRE(brokenPromise(changed, {}) == "");
  }
}

}  // namespace racetrack::reading
