#include <tao/pegtl/contrib/analyze.hpp>

#include "read/formats/kmc/grammar.hpp"
#include "read/formats/mpstk/grammar.hpp"
#include "read/formats/session/grammar.hpp"
#include "read/formats/session/lexicon.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

std::string slice(std::string_view text, Span span) {
  return std::string(text.substr(span.begin, span.end - span.begin));
}

std::string numbered(int count, std::string (*line)(const std::string&, const std::string&)) {
  std::string all;
  for (int i = 0; i < count; ++i) all += line(std::to_string(i), std::to_string(i + 1));
  return all;
}

}  // namespace

TEST_CASE("no grammar can loop without reading", "[read]") {
  using tao::pegtl::analyze;
  CHECK(analyze<tao::pegtl::plus<reader::lexicon::NativeStep>>() == 0);
  CHECK(analyze<tao::pegtl::plus<reader::lexicon::CommonStep>>() == 0);
  CHECK(analyze<reader::native::Expression>() == 0);
  CHECK(analyze<reader::kmc::Entry>() == 0);
  CHECK(analyze<reader::kmc::Machine>() == 0);
  CHECK(analyze<reader::mpstk::Entry>() == 0);
}

TEST_CASE("every spelling reads as the printed one", "[read]") {
  const auto [spelled, plain] = GENERATE(table<const char*, const char*>({
      {"p[q!l; end] || q[End] || r[END] || s[p?l; 0]", "p[q!l] || q[0] || r[0] || s[p?l]"},
      {"p[q!{a; q?x, b}] || q[p?{a, b; p!x,}]", "p[q!a; q?x (+) q!b] || q[p?a + p?b; p!x]"},
      {"p[q!a + q!b ⊕ q!c] || q[p?a (+) p?b]", "p[q!a (+) q!b (+) q!c] || q[p?a + p?b]"},
      {"p[(s!a;t!a;r!d)⊕(s!b;t!b)]", "p[s!a; t!a; r!d (+) s!b; t!b]"},
      {"p[q?a + A + (q?c + B)]  A = q?b  B = q?d + q?e", "p[q?a + q?b + q?c + q?d + q?e]"},
      {"p[q!{a; q?x + q?y}]", "p[q!a; (q?x + q?y)]"},
      {"p[[ 0 ]] ∥ q⟦0⟧ ‖ r[0] | (s[0] || t[0])", "p[0] || q[0] || r[0] || s[0] || t[0]"},
      {"q[0] || \u27E8p,a,q\u27E9·\u2329p,b,q\u232A⋅\u3008p,c,q\u3009", "q[0] || <p,a,q>.<p,b,q>.<p,c,q>"},
      {"p[0] || ∅ || 0 || /0 || 0/", "p[0]"},
      {"(p!{q.a; (q?p.a; 0), q.b,}) ⊢ p[0]", "G = p!{q.a; q?p.a, q.b}\nG |- p[0]"},
      {"p!q.rec (Int) |- p[0]", "G = p!q.rec(Int)\nG |- p[0]"},
      {"p!{q.a} |- p[0]", "G = p!q.a\nG |- p[0]"},
      {"p[q!ℓ′; q!ℓ″; q!l’; q!ℓ₁₀; q!conﬁrm]", "p[q!l'; q!l''; q!l'; q!l10; q!confirm]"},
      {"p[q!l \n ′\n′ ; q!m]", "p[q!l''; q!m]"},
      {"p[q!ok( Int , Bool ); q!ok (); q!ok]", "p[q!ok(Int,Bool); q!ok; q!ok]"},
      {"Ж[好!ชื่อ; where!and; rec!μ]", "Ж[好!ชื่อ; where!and; rec!μ]"},
      {"-- a\np[q!a // b\n; q!b # c\n; q!c % d\n; /* e /* \n */ q!d] -- f", "p[q!a; q!b; q!c; q!d]"},
      {"\uFEFFp[\tq!a;\fq!b;\u00A0q!c;\u2009q!d]\r", "p[q!a; q!b; q!c; q!d]"},
      {"N = p[0] || q[0]  M = <p,a,q>  M2 = M.M  N ∥ M2·M", "p[0] || q[0] || <p,a,q>.<p,a,q>.<p,a,q>"},
      {"N = p[0].\nN ∥ ∅", "p[0]"},
      {"N = K || q[0]  K := p[0]", "p[0] || q[0]"},
      {"p!q.a; q?p.a || <p,b,q>", "G = p!q.a; q?p.a\nG || <p,b,q>"},
  }));
  INFO(spelled);
  CHECK(terms(spelled) == std::string(plain) + '\n');
}

TEST_CASE("`0` and `end` are names where a name is due", "[read]") {
  CHECK(terms("0[end!250d] || end[0?0; 0!End]") == "0[end!250d] || end[0?0; 0!End]\n");
}

TEST_CASE("punctuation and words end an equation only between statements", "[read]") {
  const char* text = GENERATE(
      "P = q!l\nG = p!q.l; q?p.l\nG |- p[P] || q[p?l]", "P = q!l; G = p!q.l; q?p.l; G |- p[P] || q[p?l];",
      "P = q!l. G = p!q.l; q?p.l. G |- p[P] || q[p?l].", "G = p!q.l; q?p.l, P = q!l. G |- p[P] || q[p?l]",
      "P = q!l;\nG = p!q.l;\n    q?p.l;\nG\n|- p[P] || q[p?l]",
      "G ⊢ p[P] ∥ q[p?l], where P = q!l and G = p!q.l; q?p.l.",
      "p[P] ∥ q[p?l] with P = q!l, and G = p!q.l; q?p.l", "N = p[P] || q[p?l], P = q!l, G = p!q.l; q?p.l");
  INFO(text);
  CHECK(terms(text) == "P = q!l\nG = p!q.l; q?p.l\nG |- p[P] || q[p?l]\n");
  CHECK(codes(text).empty());
}

TEST_CASE("a judgement may start with a term after an equation", "[read]") {
  const char* expected = "H = q?p.a\np!q.b; p!q.a; H |- p[0] || q[0]\n";
  CHECK(terms("H = q?p.a\np!q.b; p!q.a; H |- p[0] || q[0]") == expected);
  CHECK(terms("H = q?p.a;\np!q.b; p!q.a; H |- p[0] || q[0]") == expected);
  CHECK(terms("P = q!a; p!q.a; q?p.a |- p[P]") == "P = q!a\nG = p!q.a; q?p.a\nG |- p[P]\n");
  CHECK(codes("H = q?p.a; p!q.b; p!q.a |- p[0]") == "syntax");
}

TEST_CASE("a name that could also close a loop gets a warning, and a fix", "[read]") {
  const std::string processes =
      GENERATE("P = q!a; P  Q = p?a; Q  ", "P = q!a; P\nQ = p?a; Q\n", "P = q!a; P; Q = p?a; Q; ");
  const std::string type = GENERATE("H = p!q.a; q?p.a; H", "H = p!q.a; q?p.a;\nH\n", "H = p -> q : a. H");
  const std::string text = processes + type + " |- p[P] || q[Q]";
  INFO(text);
  CHECK(codes(text) == "equation-ends-early");
  CHECK(terms(text).ends_with("H = p!q.a; q?p.a\nH |- p[P] || q[Q]\n"));
  CHECK(codes(fixed(text)).empty());
  CHECK(terms(fixed(text)).ends_with("H = p!q.a; q?p.a; H\nH |- p[P] || q[Q]\n"));
}

TEST_CASE("the warning of a lost loop covers other names and a queue", "[read]") {
  CHECK(codes("G = p!q.a; H  H = q?p.a; G |- p[0] || q[0]") == "equation-ends-early");
  CHECK(codes("H = q?p.a; H || <p,a,q>") == "equation-ends-early");
  CHECK(fixed("H = p!q.a; H\n|- p[0]") == "H = p!q.a; H\nH |- p[0]");
}

TEST_CASE("an arrow is a send and its read", "[read]") {
  const auto [arrows, plain] = GENERATE(table<const char*, const char*>({
      {"G = p -> q : l(Int); G", "G = p!q.l(Int); q?p.l(Int); G"},
      {"p → q : {a; q->p:c, b}", "p!{q.a; q?p.a; q!p.c; p?q.c, q.b; q?p.b}"},
      {"p -> {q : a; End, r : b; r!q.c}", "p!{q.a; q?p.a, r.b; r?p.b; r!q.c}"},
      {"p->q:l.q→p:{a.end, b} |- p[0]", "p!q.l; q?p.l; q!{p.a; p?q.a, p.b; p?q.b} |- p[0]"},
      {"p->q:a; End |- p[0]", "p!q.a; q?p.a |- p[0]"},
      {"P = q!a; p->q:a; q->p:b(T); End |- p[P]", "p!q.a; q?p.a; q!p.b(T); p?q.b(T) |- p[q!a]"},
      {"μX.p->q:l.X |- p[0]", "X = p!q.l; q?p.l; X\nX |- p[0]"},
      {"p->q:a. rec X. p->q:l(T). X |- p[0]", "X = p!q.l(T); q?p.l(T); X\np!q.a; q?p.a; X |- p[0]"},
      {"μ(t)(p→q{a.t, b.μ(t)q→p:c.t})", "A = p!{q.a; q?p.a; A, q.b; q?p.b; B}  B = q!p.c; p?q.c; B"},
      {"G = p->q:and\nP = 0  p[P]", "p!q.and; q?p.and |- p[0]"},
  }));
  INFO(arrows);
  CHECK(sameType(documentOf(arrows).session, documentOf(plain).session));
  CHECK(sameNetwork(documentOf(arrows).session, documentOf(plain).session));
  CHECK(brokenPromise(arrows, {}) == "");
}

TEST_CASE("text is charged by its bytes", "[read]") {
  Budget budget(Limits{.bytes = 1'000'000});
  CHECK_THROWS_AS(read("p[q!" + std::string(600'000, 'a') + "]", {}, budget), LimitReached);
  Budget brief(Limits{.seconds = 0});
  CHECK_THROWS_AS(read("p[q!" + std::string(600'000, 'a') + "]", {}, brief), LimitReached);
}

TEST_CASE("a label or an equation may be called `and`", "[read]") {
  CHECK(documentOf("P = q!and\nQ = q!a; and\nand = q!b\np[P] || r[Q]").session.names.labels ==
        std::vector<std::string>{"a", "and", "b"});
  CHECK(documentOf("G = p!q.and\nP = q!a\np[P]").session.names.labels ==
        std::vector<std::string>{"a", "and"});
}

TEST_CASE("the type is the one that nothing outside its cycle mentions", "[read]") {
  CHECK(
      documentOf("A = p!q.a; A  B = p!q.b; C  C = p!q.c; D  D = p!{q.a; A, q.b; B}  p[0]").session.typeName ==
      "B");
  CHECK(documentOf("A = p!q.a  B = A  p[0]").session.typeName == "B");
  CHECK(!documentOf("X = End  p[X]").session.type);
  CHECK(terms("G = End") == "G = End\n");
  CHECK(terms("A = p!q.a\nB = p!q.b\nB") == "B = p!q.b\n");
  CHECK(terms("p!q.a;q!p.a;p!{q.ℓ;G1 , q.ℓ’;G2} where G1 = p!r.b and G2 = q!r.b") ==
        "G1 = p!r.b\nG2 = q!r.b\np!q.a; q!p.a; p!{q.l; G1, q.l'; G2}\n");
}

TEST_CASE("a document holds the terms as they were written, with their places", "[read]") {
  const std::string text =
      "Z = 0\nW = é!b + z!a(X); Z\nU = W\nV = z!unused\nG = z?{b.B; Z, é.a}\nG |- b[U] || B[W] || <z,a,b>";
  const Document document = documentOf(text);
  const Session& session = document.session;
  const SourceMap& places = document.places;
  CHECK(session.names.participants == std::vector<std::string>{"B", "b", "z", "é"});
  CHECK(session.names.labels == std::vector<std::string>{"B", "a", "a(X)", "b", "unused"});
  CHECK(session.processes.graph.size() == 3);
  CHECK(session.network[0].process == session.network[1].process);

  std::string equations;
  for (const auto& equation : session.processes.equations)
    equations += equation.name + std::to_string(index(equation.node));
  for (const auto& equation : session.types.equations)
    equations += equation.name + std::to_string(index(equation.node));
  CHECK(equations == "Z0W1U1V2Z0G1");

  std::string placed;
  for (const auto* spans : {&places.processBranches, &places.typeBranches, &places.participants}) {
    for (const Span span : *spans) placed += slice(text, span) + ' ';
  }
  CHECK(placed == "é!b z!a(X) z!unused b.B é.a b B ");
  CHECK(places.type.begin == text.find("G |-"));
  CHECK(slice(text, places.network) == "b[U] || B[W] || <z,a,b>");
}

TEST_CASE("large documents within the limits are read", "[read]") {
  CHECK(documentOf("p[" + repeated("q!a;", 100'000) + "0]").session.processes.graph.size() == 100'001);
  const std::string aliases = numbered(
      50'000, [](const std::string& i, const std::string& next) { return "X" + i + "=X" + next + '\n'; });
  CHECK(documentOf(aliases + "X50000=q!a p[X0]").session.processes.graph.size() == 2);
  const std::string branches =
      numbered(5000, [](const std::string& i, const std::string&) { return "+q!a" + i; });
  CHECK(documentOf("p[q!a" + branches + "]").session.processes.graph.branchCount() == 5001);
  CHECK(documentOf("p[" + repeated("q!{b, a;", 999) + "0" + repeated("}", 999) + "]")
            .session.processes.graph.size() == 1000);
  CHECK(documentOf("p[" + repeated("(", 999) + "q!a" + repeated(")", 999) + "]")
            .session.processes.graph.size() == 2);
}

TEST_CASE("a deeply nested term reads as it does with its parts named", "[read]") {
  const std::string named = numbered(300, [](const std::string& i, const std::string& next) {
    return "X" + i + " = B!a; X" + std::to_string(std::stoi(i) / 2) + " + B!b; X" + next + " + B!c\n";
  });
  const std::string kmc = numbered(300, [](const std::string& i, const std::string&) {
    return "rec x" + i + " . {B!a; x" + std::to_string(std::stoi(i) / 2) + ", B!b; ";
  });
  const std::string mpstk = numbered(300, [](const std::string& i, const std::string&) {
    return "μ(x" + i + ")(B⊕{a.x" + std::to_string(std::stoi(i) / 2) + ", b.";
  });
  const Session expected = documentOf(named + "X300 = 0  A[X0]").session;
  CHECK(sameNetwork(documentOf("A: " + kmc + "end" + repeated(", B!c; end}", 300)).session, expected));
  CHECK(sameNetwork(documentOf("s[A]: " + mpstk + "end" + repeated(", c})", 300)).session, expected));
  CHECK(terms("p[" + repeated("q!{a; (", 300) + "0" + repeated("), b}", 300) + "]") ==
        terms("p[" + repeated("(q!a; ", 300) + "0" + repeated(" + q!b)", 300) + "]"));
  CHECK(codes("P = " + repeated("(", 100) + "q!" + repeated(")", 100) + "\np[(X)]") ==
        "syntax undefined-name");
}

TEST_CASE("brackets that add nothing change nothing, however many", "[read]") {
  const auto [before, open, inner, close, after] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
          {"p[", "(", "q!a", ")", "]"},
          {"X = q!b  p[q!a + ", "(", "X", ")", " + q!c; X]"},
          {"G = p!{q.a; ", "(", "q?{p.a; G, p.b}", ")", ", q.b}"},
          {"", "(", "p[q!a] || q[0]", ")", " || r[0]"},
          {"q[0] || <p,a,q>.", "(", "<p,b,q>.<p,c,q>", ")", ".<p,d,q>"},
          {"A: rec x . B!a; ", "{", "rec y . {B!b<int, bool>; x, B!c; y}", "}", ""},
          {"s[p]: μ(t)q&a.", "(", "μ(u)q&{b.t, c.u}", ")", ""},
      }));
  const std::string expected = terms(before + inner + after);
  for (const int depth : {1, 38, 39, 40, 41, 77, 78, 79, 80, 81, 120, 900}) {
    INFO(before << inner << after << " at depth " << depth);
    CHECK(terms(before + repeated(open, depth) + inner + repeated(close, depth) + after) == expected);
  }
}

TEST_CASE("a document past a limit is refused", "[read]") {
  CHECK(codes(std::string((16U << 20U) + 1, ' ')) == "too-large");
  const Reading deep = readText("p[" + std::string(1'000'000, '('));
  REQUIRE(deep.diagnostics.size() == 1);
  CHECK(deep.diagnostics[0].code == "too-deep");
  CHECK(deep.diagnostics[0].span == Span{1001, 1002});

  const std::string workers =
      numbered(9999, [](const std::string& i, const std::string&) { return "||w" + i + "[W]"; });
  CHECK(codes("W = m!a  m[0]" + workers).empty());
  CHECK(codes("W = m!a  n[0] || m[0]" + workers) == "too-many-participants");

  const std::string doubling = numbered(60, [](const std::string& i, const std::string& next) {
    return "M" + next + "=M" + i + ".M" + i + '\n';
  });
  CHECK(codes(doubling + "M0 = <p,l,q>  q[0] || M60") == "queue-too-long");
  CHECK(documentOf(doubling + "M0 = ∅  q[0] || M60").session.queue.empty());
  const std::string million = doubling + "M0 = <p,l,q>  q[0] || M19.M18.M17.M16.M14.M9.M6";
  CHECK(documentOf(million).session.queue.size() == 1'000'000);
  CHECK(codes(million + ".M0") == "queue-too-long");
}

TEST_CASE("reading stops when the time is up", "[read]") {
  Budget budget(Limits{.seconds = 0});
  CHECK_THROWS_AS(read("p[" + repeated("q!a;", 2000) + "0]", {}, budget), LimitReached);
}

TEST_CASE("a trace is read with the names of a document", "[read]") {
  const TraceReading trace = readTrace(" p!q.ℓ′, q?p.ok(Int, Bool)·0!end.e\u0301\nr?p.l()");
  std::string steps;
  for (const SpelledStep& step : trace.steps) {
    steps += step.player + (step.action == Action::Send ? '!' : '?') + step.peer + '.' + step.label + ' ';
  }
  CHECK(steps == "p!q.l' q?p.ok(Int,Bool) 0!end.é r?p.l ");
  CHECK(trace.error.empty());
  CHECK(readTrace("").error.empty());
  CHECK(readTrace("p!q.a q?a p!q.b").error == "step 2 is not written like `p!q.l` or `p?q.l`: `q?a p!q.b`");
  CHECK(readTrace("p!q.a /*").error == "this comment is never closed; end it with `*/`");
}

}  // namespace racetrack::reading
