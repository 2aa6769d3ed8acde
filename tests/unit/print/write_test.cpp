// The text of the exports. tests/node/exports.test.ts gives them to the programs that they are for.
#include "export/export.hpp"

#include "support/catch.hpp"
#include "unit/print/sessions.hpp"

namespace racetrack::printing {
namespace {

std::string kmc(std::string_view text) {
  Budget budget;
  return writeKmc(named(parsed(text)), budget);
}

std::string promela(std::string_view text, std::uint32_t capacity = 0) {
  Budget budget;
  return writePromela(named(parsed(text)), capacity, {}, budget);
}

std::string latex(const Session& session, const std::vector<ProofLine>& derivation = {}) {
  Budget budget;
  return writeLatex(session, {{}, derivation}, false, budget);
}

std::size_t occurrences(const std::string& text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

std::string after(const std::string& text, std::string_view start) { return text.substr(text.find(start)); }

template <class Export>
std::string refusal(Export write) {
  try {
    write();
  } catch (const CannotExport& error) {
    return error.what();
  }
  return "no refusal";
}

// `before`, a number and `behind`, for each number below `count`.
std::string repeated(int count, const std::string& before, const std::string& behind) {
  std::string text;
  for (int i = 0; i < count; ++i) text.append(before).append(std::to_string(i)).append(behind);
  return text;
}

TEST_CASE("KMC automata are numbered in the network's order, with a legend", "[write]") {
  CHECK(kmc("Q = p?l'; Q + p?lprime + p?ok(Int); r!graph\nq[Q] || p[q!ok(Int,Bool)]") ==
        R"(-- label graph1 is graph
-- label lprime2 is l'
-- label okIntBool is ok(Int,Bool)

-- machine 0 is q
.outputs
.state graph
q0 1 ? lprime2 q0
q0 1 ? lprime q1
q0 1 ? ok<Int> q2
q2 2 ! graph1 q1
.marking q0
.end

-- machine 1 is p
.outputs
.state graph
q0 0 ! okIntBool q1
.marking q0
.end

-- machine 2 is r
.outputs
.state graph
-- It has finished. KMC wants a transition, so here is one out of reach.
q1 0 ! never q0
.marking q0
.end
)");
}

TEST_CASE("a Promela model has a statement for each branch and no more", "[write]") {
  CHECK(after(promela("P = q!l'; P (+) q!do; q!do\np[P] || q[p?do] || <p,do,q>", 3), "#define") ==
        R"(#define CAPACITY 3

mtype = {
  m_do,
  m_l_prime  /* l' */
};

chan ch_p_q = [CAPACITY] of { mtype };

proctype p_p() {
  xs ch_p_q;
s0:
  if
  :: ch_p_q!m_l_prime; goto s0;
  :: ch_p_q!m_do; goto s1;
  fi;
s1:
  ch_p_q!m_do;
end:
  false;
}

proctype p_q() {
  xr ch_p_q;
  ch_p_q?m_do;
end:
  false;
}

init {
  atomic {
    ch_p_q!m_do;
    run p_p();
    run p_q();
  }
}
)");
}

TEST_CASE("channels whose names would coincide stay apart", "[write]") {
  const std::string setup = promela("a_b[c!x] || a[b_c!x] || c[a_b?x] || b_c[a?x]");
  CHECK(occurrences(setup, "chan ch_a_b_c =") == 1);
  CHECK(occurrences(setup, "chan ch_a_b_c2 =") == 1);
}

TEST_CASE("what a target cannot say is refused", "[write]") {
  CHECK(refusal([] { kmc("q[p?a] || p[0] || <p,a,q>"); }) ==
        "KMC's automata start with empty channels, and this session starts with messages in its queue.");
  CHECK(refusal([] { kmc("G = p!q.a"); }) ==
        "KMC's automata describe processes, and this document has only a type.");
  CHECK(refusal([] { promela("G = p!q.a"); }) ==
        "A Promela model describes processes, and this document has only a type.");
  CHECK(refusal([] { promela(repeated(255, "p", "[0] || ") + "q[0]"); }) ==
        "Spin takes at most 255 processes, and this model needs 256.");
  CHECK(refusal([] { promela("p[" + repeated(256, "q", "!a; ") + "0]"); }) ==
        "Spin takes at most 255 channels, and this model needs 256.");
  CHECK(refusal([] { promela("q[p?a] || <p,a,q>.<p,a,q>", 1); }) ==
        "The capacity must be at least 2, since one channel starts with that many messages.");
  CHECK(refusal([] { promela("p[q!a]", 40'000); }) ==
        "Spin takes at most 32767 messages in a channel, and this model needs 40000.");
  CHECK(refusal([] { latex(named(parsed("p[q!" + std::string(600, 'a') + ']'))); }) ==
        "A name is too long for LaTeX to set on a page. Shorten it.");
}

TEST_CASE("DOT has a cluster for the type and for each participant", "[write]") {
  Session session = named(parsed("G = p!q.a; G\nG |- p[q!a] || q[0]"));
  session.names.labels.front() = R"(a"\&)";
  Budget budget;
  const std::string dot = writeDot(session, budget);
  CHECK(occurrences(dot, "subgraph cluster_") == 3);
  CHECK(occurrences(dot, R"(type_0 -> type_0 [label=" p!q.a\"\\&amp; "];)") == 1);
  CHECK(occurrences(dot, R"(p0_0 -> p0_1 [label=" p!q.a\"\\&amp; "];)") == 1);
}

TEST_CASE("LaTeX sets names as the paper does, and keeps them apart", "[write]") {
  CHECK(
      after(latex(named(parsed("p1[q!l2'; q!l_2; q!é; q!α; q!Α]"))), "\\rtline{0}") ==
      R"(\rtline{0}{\mathsf{p}_{1}\rtopen \mathsf{q}!{\ell}_{2}'; \mathsf{q}!\mathit{l\rtunderscore 2}; )"
      R"(\mathsf{q}!\mathit{\textit{é}}; \mathsf{q}!\mathit{{\alpha}}; \mathsf{q}!\mathit{\rtchar{0391}}\rtclose })"
      "\n");
}

TEST_CASE("a derivation is split into parts", "[write]") {
  const Session session = named(parsed("G = p!q.a; G\nP = q!a; P\nG |- p[P] || q[0]"));
  const auto line = [&](std::vector<std::uint32_t> premises) {
    ProofLine made;
    made.rule = "Out";
    made.type = *session.type;
    made.network = {session.network.front()};
    made.premises = std::move(premises);
    return made;
  };
  const std::string judgement =
      R"({\mathsf{G} \vdash \mathsf{p}\rtopen \mathit{P}\rtclose  \parallel \emptyset })";

  SECTION("a cycle refers back to its part") {
    CHECK(after(latex(session, {line({0})}), "\\rtpart{\\") ==
          "\\rtpart{\\mathcal{D}_{1} = \\;}{\\begin{prooftree}\n  \\hypo{\\mathcal{D}_{1}}\n  \\infer[no "
          "rule]{1}" +
              judgement + "\n  \\infer[double]{1}[\\rtrule{Out}]" + judgement + "\n\\end{prooftree}}\n");
  }
  SECTION("each judgement of a long chain is derived once") {
    std::vector<ProofLine> chain;
    for (std::uint32_t i = 1; i <= 100; ++i) chain.push_back(line({i % 100}));
    const std::string text = latex(session, chain);
    CHECK(occurrences(text, "\\infer[double]") == 100);
    CHECK(occurrences(text, "\\begin{prooftree}") == 4);
  }
  SECTION("a failing judgement has no rule") {
    ProofLine failing = line({});
    failing.rule.clear();
    failing.failure = "players";
    CHECK(after(latex(session, {failing}), "\\rtpart{}") ==
          "\\rtpart{}{\\begin{prooftree}\n  \\hypo{\\rtfails{players}}\n  \\infer[no rule]{1}" + judgement +
              "\n\\end{prooftree}}\n");
  }
}

}  // namespace
}  // namespace racetrack::printing
