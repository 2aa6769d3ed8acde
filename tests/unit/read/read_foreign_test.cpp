#include <nlohmann/json.hpp>

#include "unit/read/read_support.hpp"

namespace racetrack::reading {

TEST_CASE("the content tells the format", "[read]") {
  CHECK(readText("/* a /* b */ */ -- c\nA: rec x . B!a; x").reader == &kKmcReader);
  CHECK(readText("A: B!a<int>; end").reader == &kKmcReader);
  CHECK(readText("-- c\n.outputs").reader == &kKmcReader);
  CHECK(readText("# c\ns [p] : end").reader == &kMpstkReader);
  CHECK(readText("s[p] where p = 0").reader == &kSessionReader);
  CHECK(readText("Exercise: p!q.l").reader == &kSessionReader);
  CHECK(readText("/* a /* b */ p[0]").reader == &kSessionReader);
  CHECK(readText("p[0]", &kKmcReader).reader == &kKmcReader);
}

TEST_CASE("KMC's local types are read", "[read]") {
  CHECK(terms("A: rec x . {B!a<int>; x, B!b; end}  B/**/:/**/A/**/?/**/b/**/;--c\nend  C: end") ==
        "P_A = B!a(int); P_A (+) B!b\nP_B = A?b\nA[P_A] || B[P_B] || C[0]\n");
  CHECK(terms("A: {{B!a; end, {B!b; end}}, B!c; end}") == "P_A = B!a (+) B!b (+) B!c\nA[P_A]\n");
  CHECK(terms("A: rec x . B!a; {B!b; rec x . B!c; x, B!d; rec x . {B!e; x, B!f; end}, B!g; x}") ==
        "P_A = B!a; (B!b; P_A_x (+) B!d; P_A_x_2 (+) B!g; P_A)\n"
        "P_A_x = B!c; P_A_x\n"
        "P_A_x_2 = B!e; P_A_x_2 (+) B!f\n"
        "A[P_A]\n");
  CHECK(terms("A: {rec x . B!a; x, B!b; end}") == "P_A_x = B!a; P_A_x\nP_A = B!a; P_A_x (+) B!b\nA[P_A]\n");
  CHECK(codes("A: {rec x . B!a; x, B!b; end} B: end") == "kmc-recursion-in-choice");
  CHECK(messages("A: {B?a; end, C?a; end}\nB: end C: end") ==
        "1:15 warning kmc-merged-states: this choice has the label `a` with two peers; KMC merges the states "
        "that "
        "follow, and they stay apart here\n"
        "A: {B?a; end, C?a; end}\n"
        "              ^^^\n");
}

TEST_CASE("KMC's automata are read", "[read]") {
  const std::string text =
      ".outputs .state graph\n"
      "q0 1 ! a<int> q1\nq1 1 ? end q2\nq0 1 ! a<int> q1\nq0 1 ! b q2\nq2 1 ! c end\nq2 1 ! d q0\n"
      ".marking q0 .end\n"
      ".outputs .state graph .marking q0 .end";
  CHECK(terms(text) ==
        "P0_q0 = 1!a(int); 1?end; P0_q2 (+) 1!b; P0_q2\nP0_q2 = 1!c (+) 1!d; P0_q0\n0[P0_q0] || 1[0]\n");
  CHECK(codes(text).empty());
  CHECK(messages(
            ".outputs .state graph\nq0 1 ! a q0\n.marking q00 .end .outputs .state graph .marking q .end") ==
        "2:1 warning unreachable-state: machine 0 never reaches the state `q0` from its marking `q00`\n"
        "q0 1 ! a q0\n"
        "^^^^^^^^^^^\n");
}

TEST_CASE("mpstk's contexts are read", "[read]") {
  CHECK(terms("s[p]: μ(t)(q⊕{a(int).t, b().end, c(end), d(Unit).(q&e(STRING))}),\n"
              "s[q]: p(+)a(bool) . rec(t) p&{f . rec(t) p&g.t, h.t}") ==
        "P_p = q!a(Int); P_p (+) q!b (+) q!c (+) q!d; q?e(Str)\n"
        "P_q_t = p?f; P_q_t_2 + p?h; P_q_t\n"
        "P_q_t_2 = p?g; P_q_t_2\n"
        "P_q = p!a(Bool); P_q_t\n"
        "p[P_p] || q[P_q]\n");
  CHECK(messages("t[r]: end,\ns[p]: q⊕a, s[q]: p&a") ==
        "1:1 warning mpstk-other-session: `t[r]` belongs to another session and has finished, so it is left "
        "out\n"
        "t[r]: end,\n"
        "^^^^\n"
        "2:3 warning mpstk-semantics: verdicts here are asynchronous, and labels match exactly, with their "
        "payloads; "
        "mpstk's are synchronous and allow subtyping, so they may differ\n"
        "s[p]: q⊕a, s[q]: p&a\n"
        "  ^\n");
}

TEST_CASE("mpstk's payloads are lists of sorts", "[read]") {
  const auto [payload, label] = GENERATE(table<std::string, std::string>({
      {"int, bool", "m(Int,Bool)"},
      {"(int, bool)", "m(Int,Bool)"},
      {"x: int", "m(Int)"},
      {"x: unit", "m"},
      {"x: int, y: unit", "m(Int,Unit)"},
      {"java.lang.String", "m(java_lang_String)"},
      {"List[Int]", "m(List_Int)"},
      {"Map<int, List[T]>, b: int[]", "m(Map_Int_List_T,Int_array)"},
  }));
  const std::string text = "s[p]: q⊕m(" + payload + ").end, s[q]: p&{m(" + payload + ")}";
  const std::vector<std::string> labels = documentOf(text).session.names.labels;
  REQUIRE(labels.size() == 1);
  CHECK(labels[0] == label);
  CHECK(brokenPromise(text, {}) == "");
}

TEST_CASE("mpstk's sorts that differ stay apart", "[read]") {
  CHECK(documentOf("s[p]: q⊕{m(List[Int]), m(List_Int), m(List.Int), m(int[]), m(int)}")
            .session.names.labels.size() == 5);
}

TEST_CASE("what the calculus cannot say is refused by name", "[read]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"A: {B!a; end, B!a; B!b; end}", "duplicate-branch"},
      {"A: {B!a; end, end}", "finished-summand"},
      {"A: B!a; A?b; end", "self-message"},
      {"A: rec x . x", "unguarded"},
      {"A: {B!a; rec x . B!a; x, B!b; x}", "undefined-name"},
      {"A: end A: end", "duplicate-participant"},
      {"A: B!a B: {A?a; end C: rec x A!a; x", "syntax unclosed-bracket syntax"},
      {".outputs .state graph q0 1 ! a q1 q0 1 ! a q2 .marking q0 .end", "duplicate-branch"},
      {".outputs graph .end .outputs .state graph q0 1 ! a q1 .marking q0 .end", "syntax self-message"},
      {".outputs .state graph q0 1 ! a q1 .marking q0 .end q0", "syntax"},
      {"s[p]: q⊕a(r&b.end)", "session-payload"},
      {"s[p]: μ(t)q⊕a(t)", "session-payload"},
      {"s[p]: q⊕a, t[q]: p&a", "several-sessions"},
      {"s[p]: q⊕{a, a}", "duplicate-branch"},
      {"s[p]: q⊕{a.}, s[q]: p&a p&b", "syntax syntax"},
      {"s[p]: q⊕a(Int, r⊕b)", "session-payload"},
      {"s[p]: q⊕a(Int Bool)", "syntax"},
      {"s[p]: q⊕a(Int,)", "syntax"},
  }));
  INFO(text);
  CHECK(codes(text) == expected);
  CHECK(!readText(text).document);
}

TEST_CASE("a format that is asked for is the one that is read", "[read]") {
  CHECK(codes("p→q:a.end", &kMpstkReader) == "mpstk-global-type");
  CHECK(messages("p[q!l]", &kKmcReader) ==
        "1:2 error syntax: expected a participant and its type, such as `A: B!hello; end`, but found `[`\n"
        "p[q!l]\n"
        " ^\n");
}

TEST_CASE("every file of the corpus is read, or refused with its cause", "[read]") {
  const std::filesystem::path corpus = inProject("../shared/corpus");
  std::ifstream rows(corpus / "expected.jsonl");
  if (!rows.is_open()) {
    WARN("skipped: ../shared/corpus is not there");
    return;
  }
  for (std::string line; std::getline(rows, line);) {
    INFO(line);
    const auto row = nlohmann::json::parse(line);
    const std::string text = contentOf(corpus / row["file"].get<std::string>());
    CHECK(readText(text).document.has_value() != row.contains("refused"));
    if (row.contains("refused"))
      CHECK(messages(text).find(row["refused"].get<std::string>()) != std::string::npos);
    CHECK(brokenPromise(text, {}).empty());
  }
}

}  // namespace racetrack::reading
