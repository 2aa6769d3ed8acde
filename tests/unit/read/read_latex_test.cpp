#include "export/export.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

void checkRewrites(const std::string& latex, const Session& expected) {
  INFO(latex.substr(latex.size() - std::min<std::size_t>(latex.size(), 600)));
  REQUIRE(codes(latex) == "latex-source");
  INFO(fixed(latex));
  CHECK(readsAs(fixed(latex), expected, expected));
}

}  // namespace

TEST_CASE("LaTeX source gets one fix that rewrites it", "[read]") {
  const auto [latex, plain] = GENERATE(table<const char*, const char*>({
      {R"($\mathsf{p}[\![\, q!\ell \oplus q!{\ell'} \,]\!] \parallel {\sf q}\llbracket \mathbf{0} \rrbracket$)",
       "p[q!l (+) q!l'] || q[0]\n"},
      {R"(G'_1 \vdash p[q!\alpha^\prime] \| \langle p, \ell_{ 10 }, q \rangle \cdot \langle p,a\_b,q\rangle)",
       "G1' |- p[q!α'] || <p, l10, q>.<p, a_b, q>\n"},
      {"\\begin{align*} % the type\n G &= p \\to q \\colon \\{a; G, b\\} \\\\[2pt]\n P &= q!a\\end{align*}",
       "// the type\nG = p -> q : {a; G, b}\nP = q!a\n"},
      {R"(\(p[P]\), where $P=q!l_i$. It is \emph{stuck}.)", "p[P]\nP = q!l_i\n// It is stuck\n"},
      {R"(\newcommand{\at}[2][p]{#1[#2]}\def\o#1#2{#1!#2}\let\par\| \at{\o qa} \par \at[q]0)",
       "p[q!a] || q[0]\n"},
      {"$p[q!a]$", "p[q!a]\n"},
      {R"($p[P]$ has\\ $\bullet$ $p$, with $d(p)=\infty$ and $n \geq 2$. Let $P = Q$, $Q=0$)",
       "p[P]\n// has • p, with d(p) = ∞ and n >= 2. Let\nP = Q\nQ = 0\n"},
      {R"($P = q!a;$ and again $P$ \\ $p[P]$)", "P = q!a;\n// and again\nP\np[P]\n"},
      {R"($H$ where $G = p!q.a; H$ and $H = q?p.a$)", "H\nG = p!q.a; H\nH = q?p.a\n"},
      {R"(Take $let\ n = 2$ in \[ P = if\ n>=1\ and\ n<=3\ and\ n==2\ and\ n!=0\ then\ q!a\ else\ 0 \])",
       "// Take\nlet n = 2\n// in\nP = if n>= 1 and n<= 3 and n == 2 and n!= 0 then q!a else 0\n"},
  }));
  CHECK(codes(latex) == "latex-source");
  CHECK(fixed(latex) == plain);
}

TEST_CASE("what TeX does not set stays out, and what it sets verbatim stays as it is", "[read]") {
  const auto [latex, plain] = GENERATE(table<const char*, const char*>({
      {R"($p[P]$ \iffalse $P = q!old$ \ifx\a\b \else \fi $x$ \else $P = q!new$ \fi)", "p[P]\nP = q!new\n"},
      {R"(\iftrue $p[q!a \iffalse ; q!b \fi]$ \else $q[0]$ \fi)", "p[q!a]\n"},
      {R"(\newif\ifold \ifold $q[0]$ \fi \oldtrue \ifold $p[0]$ \fi)", "p[0]\n"},
      {"\\begin{comment}\n$q[0]$ { \\iffalse\n\\end{comment}\n$p[0]$", "p[0]\n"},
      {R"(\excludecomment{old} \begin{old} $q[0]$ \end{old} $p[0]$)", "p[0]\n"},
      {R"(\begin{document} $p[0]$ \end{document} $q[0]$)", "p[0]\n"},
      {"See\n\\begin{verbatim}\np[q!{a_1, b}] // c\n\\end{verbatim}\nabove",
       "// See\np[q!{a_1, b}] // c\n// above\n"},
      {"\\begin{lstlisting}[caption={A [b]}]\np[q!{a, b}]\n\\end{lstlisting}", "p[q!{a, b}]\n"},
      {R"(Take \verb|p[q!{a, b}]| and \lstinline{P = q?{c, d}} with \verb+ok+)",
       "// Take\np[q!{a, b}]\nP = q?{c, d}\n// with ok\n"},
  }));
  INFO(latex);
  CHECK(fixed(latex) == plain);
}

TEST_CASE("LaTeX that cannot be rewritten is refused at its cause", "[read]") {
  CHECK(messages(R"($p[q!a] \bowtie q[0]$)")
            .starts_with("1:9 error latex-source: this looks like LaTeX source, but `\\bowtie`"));
  CHECK(fixed(R"($p[q!a] \bowtie q[0]$)") == "no fix");
  CHECK(fixed(R"(The session $\mine$ has the type $G = p!q.a$)") == "no fix");
  CHECK(messages(R"(\def\a{\a} p[\a])").starts_with("1:14 error too-large: expanding `\\a`"));
  CHECK(messages(R"($p[P]$ \ifnum1=2 $P = q!a$ \fi)").starts_with("1:8 error latex-source"));
  CHECK(fixed(R"($p[P]$ \ifx\a\b $P = q!a$ \fi)") == "no fix");
  CHECK(codes(R"($p[0]$ \iffalse $q[0]$)") == "unclosed-bracket");
  CHECK(codes(R"(\begin{verbatim} p[0])") == "unclosed-bracket");
  CHECK(codes(R"(\def\a#1{\a{#1#1}} \a x)") == "too-large");
  CHECK(codes(R"(\newcommand{\a}{q!a p[\a])") == "unclosed-bracket");
}

TEST_CASE("our own LaTeX reads back", "[read]") {
  std::vector<std::string> texts{"End |- p[0]", "G = End  G |- p[0]", "q?p.a || <p,a,q>",
                                 "é[中??a_1(Int,β); x01!l'; 0!250d]",
                                 "p!{q.a; " + repeated("p!q.acknowledge; ", 9) + "End, q.b} |- p[0]"};
  for (const auto& entry : std::filesystem::directory_iterator(inProject("web/examples"))) {
    if (entry.path().extension() == ".session" &&
        documentOf(contentOf(entry.path())).session.modelling.empty())
      texts.push_back(contentOf(entry.path()));
  }
  for (std::size_t at = 0; at < texts.size(); ++at) {
    Budget budget;
    Reading reading = readText(texts[at], nullptr, {.arrows = at % 2 == 1});
    Session& session = reading.document.value().session;
    nameSubterms(session, budget);
    checkRewrites(writeLatex(session, {}, at % 3 == 0, budget), session);
  }
}

TEST_CASE("the derivation in our own LaTeX does not count towards the limit on macros", "[read]") {
  Budget budget;
  const Session session = documentOf("p[q!a] || q[p?a]").session;
  const std::string derivation = "\\rtheading{Derivation}" + repeated("\\rtfit{\\rtrule{In}}", 10'000);
  checkRewrites(writeLatex(session, {}, false, budget) + derivation, session);
}

TEST_CASE("the paper's displays are read with its macros above them", "[read]") {
  if (!std::filesystem::exists(inProject("../shared/paper.tex"))) {
    WARN("skipped: ../shared/paper.tex is not there");
    return;
  }
  const std::string paper = contentOf(inProject("../shared/paper.tex"));
  const auto between = [&](std::string_view from, std::string_view to) {
    const std::size_t first = paper.find(from);
    REQUIRE(first != std::string::npos);
    return paper.substr(first, paper.find(to, first) + to.size() - first);
  };
  const std::string macros = paper.substr(0, paper.find("\\title"));
  const auto [display, plain] = GENERATE(table<std::array<const char*, 2>, const char*>({
      {{"$\\pP\\pp{\\pr!\\la}", "\\la}$"}, "p[r!l] || q[r!l'] || r[p?l; q?l' + q?l'; p?l]"},
      {{"$\\pP\\pp{\\q!a", "}$"},
       "p[q!a; q?a; (q!l; r!b + q!l')] || q[p!a; p?a; (p?l + p?l'; r!b)] || r[p?b + q?b]"},
      {{"$\\G= \\agtoneO", "\n$}"},
       "G = r!q.l; q?r.l; H  H = p!{q.l1; q?p.l1; q!r.l3; r?q.l3, q.l2; q?p.l2; H}"},
      {{"\\begin{example}[Confluent", "\\end{example}"}, "p[r!l] || q[r!l'] || r[p?l; q?l' + q?l'; p?l]"},
      {{"\\begin{example}[Fake", "\\end{example}"},
       "p[q!a; q?a; (q!l; r!b + q!l')] || q[p!a; p?a; (p?l + p?l'; r!b)] || r[p?b + q?b]"},
      {{"\\begin{example}\\label{b}", "\\end{example}"},
       "G = r!q.l; q?r.l; H  H = p!{q.l1; q?p.l1; q!r.l3; r?q.l3, q.l2; q?p.l2; H}"},
      {{"\\centerline{$\\pP\\pp{\\PP}\\parN\\pP\\q{\\Q}", "\\G}$}"},
       "P = r!l; P  Q = r!l'; Q  R = p?l; q?l'; R + q?l'; p?l; R  G = p!r.l; q!r.l'; r?{p.l; r?q.l'; G, "
       "q.l'; r?p.l; G}\np[P] || q[Q] || r[R]"},
      {{"\\centerline{$\\prooftree \\prooftree", "\n$}"},
       "r?{p.l; q!r.l'; r?q.l', q.l'; q!r.l'; r?p.l'} |- q[r!l'] || r[p?l; q?l' + q?l'; p?l'] || <p,l,r>"},
      {{"\\begin{array}{c}\n\\pP\\pp{(", "\\end{array}"},
       "p[s!a; t!a; r!d + s!b; t!b] || r[s?c; t?e; p?d + t?e; s?c] || s[p?a; r!c + p?b; r!c] || t[p?a; r!e + "
       "p?b; r!e]"},
  }));
  checkRewrites(macros + between(display[0], display[1]), documentOf(plain).session);
}

}  // namespace racetrack::reading
