#include "export/export.hpp"
#include "terms/canonical.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

// The text with the first input of its first participant marked.
std::string marked(std::string_view text) {
  Budget budget;
  const Document document = documentOf(text);
  const std::vector<Edit> edits = markAsOptional(document, document.session.network[0].process, budget);
  return edits.empty() ? "no edits" : applyEdits(text, edits);
}

}  // namespace

TEST_CASE("an optional input is read and printed", "[read]") {
  CHECK(terms("r[p??{a; q?x, b} + q??c; p??d]") == "r[p??a; q?x + p??b + q??c; p??d]\n");
  CHECK(terms("A = p??a  r[A + q??b]") == "r[p??a + q??b]\n");
  CHECK(brokenPromise("r[p??a] || p[0]", {}).empty());
}

TEST_CASE("a mark is part of the term", "[read]") {
  Budget budget;
  const Session session = canonical(documentOf("a[p?x] || b[p??x] || c[p??x] || p[0]").session, budget);
  CHECK(session.processes.graph.size() == 3);
  CHECK(!session.processes.graph.optional(session.network[0].process));
  CHECK(session.processes.graph.optional(session.network[1].process));
}

TEST_CASE("a mark where it has no meaning is an error at its place", "[read]") {
  CHECK(
      messages("r[p??a + q?b]") ==
      "1:10 error mixed-marks: this input has `?` beside one with `??`; a choice is optional as a whole, so "
      "mark all of its branches or none\n"
      "r[p??a + q?b]\n"
      "         ^^^\n");
  CHECK(codes("A = p?a  r[q??b + A]") == "mixed-marks");
  CHECK(codes("r[p??a + q!b]") == "mixed-marks");
  for (const char* text : {"r[p!!a]", "r[p!?a]", "r[p?!a]", "r[p?\?!a]", "r[p!??a]"}) {
    CHECK(codes(text) == "marked-output");
    CHECK(fixed(text) == "r[p!a]");
  }
  CHECK(codes("p!q.a; q??{p.a, p.b}") == "mark-in-type");
  CHECK(fixed("p!q.a; q??p.a") == "p!q.a; q?p.a");
  CHECK(readTrace("p!q.a q??p.a").error ==
        "step 2 has `??`, which marks an input of a process; in a trace, write `?`: `q??p.a`");
  CHECK(codes("r[p? ?a]") == "syntax");
  CHECK(!readText("A: rec x . B??a; x").document);
}

TEST_CASE("a written choice is marked as a whole", "[read]") {
  CHECK(marked("r[p ? {a; q?x, b} + q?c]") == "r[p ?? {a; q?x, b} + q??c]");
  CHECK(marked("A = p?a  r[A + q?b]") == "A = p??a  r[A + q??b]");
  CHECK(marked("A = p?a  r[A] || s[A + q?b]") == "no edits");
  CHECK(marked("r[p!a]") == "no edits");
  CHECK(marked("r[p??a]") == "no edits");
  CHECK(marked("A: B?a; end") == "no edits");
}

TEST_CASE("each export shows a mark, or refuses it", "[read]") {
  Budget budget;
  Session session = documentOf("r[p??a] || p[0]").session;
  nameSubterms(session, budget);
  CHECK(writeDot(session, budget).find("r??p.a") != std::string::npos);
  CHECK(writePromela(session, 0, {}, budget)
            .find("end_s0:\n  if\n  :: ch_p_r?m_a;\n  :: timeout && nempty(ch_p_r); false;\n  fi;") !=
        std::string::npos);
  CHECK_THROWS_AS(writeKmc(session, budget), CannotExport);
}

}  // namespace racetrack::reading
