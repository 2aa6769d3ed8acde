#include <random>

#include "read/edit/outline.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

std::string formatted(std::string_view text) {
  Budget budget;
  return formatDocument(readText(text), budget);
}

std::string withType(std::string_view text, std::string_view type = "p!q.a; q?p.a") {
  Budget budget;
  Session typed = documentOf(type).session;
  nameSubterms(typed, budget);
  return insertType(readText(text), typed, budget);
}

// The tokens of each statement, and the comments.
std::string withoutLayout(const std::string& text) {
  Budget budget;
  const reader::Outline outline(text, budget);
  std::string all;
  for (std::uint32_t at = 0; at < outline.tokens.size(); ++at) {
    const char kind = outline.tokens.kind(at);
    if (reader::isName(kind)) all += outline.tree.symbols[outline.tokens.symbol(at)] + ' ';
    if (reader::isOneOf(kind, '!', '?', ';', ')', '{', '}', '+', reader::kCircledPlus, '=')) all += kind;
  }
  for (const Span comment : outline.tokens.comments) all += outline.tokens.text(comment);
  return all;
}

// Writes a random valid document. Two writers with one seed for the terms differ only in spelling.
class Writer {
 public:
  Writer(std::uint32_t termSeed, std::uint32_t spellingSeed) : terms_(termSeed), spelling_(spellingSeed) {}

  std::string document() {
    for (const char* name : {"P", "Q", "G", "H"}) {
      write({"", "where ", "and "});
      text_ += name;
      write({" = ", "="});
      choice(*name == 'G' || *name == 'H', 3);
      write({"\n", ", ", ";\n", ".\n", " // c\n", " /* c */ "});
    }
    write({"G |- a[P] || b[Q]", "G ⊢ a[[P]] ∥ b⟦Q⟧"});
    if (terms_() % 2 == 0) write({" || <a,l',b>.<b,m,a>", " ‖ ⟨a,ℓ′,b⟩·⟨b,m,a⟩"});
    return text_;
  }

 private:
  void write(std::initializer_list<const char*> spellings) {
    text_ += spellings.begin()[spelling_() % spellings.size()];
  }

  // NOLINTNEXTLINE(misc-no-recursion): `depth` falls.
  void choice(bool type, int depth) {
    const char* direction = terms_() % 2 == 0 ? "!" : "?";
    const std::uint32_t count = 1 + terms_() % 3;
    const bool braces = spelling_() % 2 == 0 || (type && count > 1);
    const std::string head = (type ? "p" : "q") + std::string(direction);
    text_ += braces ? head + '{' : "(";
    for (std::uint32_t branch = 0; branch < count; ++branch) {
      if (branch > 0)
        braces ? write({", ", ",\n", ", // c\n", " -- c\n// d\n,"})
               : write({" + ", "(+)", " ⊕ ", " + // c\n", "\n// c\n+ /* d */"});
      text_ += (braces ? "" : head) + (type ? "q." : "");
      if (branch == 0) write({"l'", "ℓ′", "l\n’"});
      if (branch == 1) write({"ok(Int,Bool)", "ok (Int, Bool)"});
      if (branch == 2) write({"and", "and()"});
      continuation(type, depth);
    }
    text_ += braces ? '}' : ')';
  }

  // NOLINTNEXTLINE(misc-no-recursion): `depth` falls.
  void continuation(bool type, int depth) {
    const std::uint32_t kind = terms_() % (depth > 0 ? 6 : 3);
    if (kind == 0) return write({"", "; 0", ";end", " ; End"});
    write({"; ", ";", "\n;", "; // c\n", " /* c */; /* d */ ", " # c\n\n/* d\n e */ ;"});
    if (kind > 2) return choice(type, depth - 1);
    text_ += (type ? "GH" : "PQ")[kind - 1];
  }

  std::mt19937 terms_;
  std::mt19937 spelling_;
  std::string text_;
};

}  // namespace

TEST_CASE("a formatted document keeps its comments and its unused equations", "[read]") {
  CHECK(formatted("### title\n\n\nP=q!{a;P, /* inside */ b} % trailing\r\nwhere U = q?ℓ′, X = 0.\n"
                  "/* two\n   lines */ K = r[q!a] ∥ M  M = ⟨p,a,q⟩·∅\np[[P]] ∥ q[0] -- last") ==
        "### title\n\nP = q!{a; P, /* inside */ b} % trailing\nU = q?l'\nX = 0\n/* two\n   lines */\n"
        "K = r[q!a] || M\nM = <p,a,q>·∅\np[P] || q[0] -- last\n");
  CHECK(formatted("/* a /* nested */ */\nA: B!a; end -- b") ==
        "// a /* nested */\n// b\n\nP_A = B!a\nA[P_A]\n");
  CHECK(formatted(".outputs .state graph q1 1 ! a q1 .marking q0 .end") == "P0_q1 = 1!a; P0_q1\n0[0]\n");
}

TEST_CASE("formatting changes the layout and nothing else", "[read]") {
  CHECK(formatted("A = q!a  P = A + q!b  p[P] || q[p?a + p?b]") ==
        "A = q!a\nP = A + q!b\np[P] || q[p?a + p?b]\n");
  CHECK(formatted("H = G  G = p!q.a;(G) H|-p[(q!a;0)]") == "H = G\nG = p!q.a; (G)\nH |- p[(q!a; 0)]\n");
  CHECK(formatted("N = p[q!a], G = p!q.a") == "N = p[q!a]\nG = p!q.a\n");
  CHECK(formatted("μX.p→q:{a.X,b,}") == "μX. p -> q : {a. X, b}\n");
}

TEST_CASE("a branch's comment stays with its branch", "[read]") {
  CHECK(formatted("P = q!a; P // first\n  (+) q!b // second\np[P]") ==
        "P = q!a; P // first\n    (+) q!b // second\np[P]\n");
  CHECK(formatted("P = q!a + // first\n// second\nq!b p[P]") ==
        "P = q!a // first\n    // second\n    + q!b\np[P]\n");
  CHECK(formatted("G = p!{q.a // first\n, q.b; G, // second\n// third\nq.c // last\n}") ==
        "G = p!{\n      q.a, // first\n      q.b; G, // second\n      // third\n      q.c // last\n    }\n");
  CHECK(formatted("p[q!a] // sends\n|| q[p?a] // reads") == "p[q!a] // sends\n  || q[p?a] // reads\n");
}

TEST_CASE("formatting with arrows joins each send to the read that is written after it", "[read]") {
  Budget budget;
  Reading reading =
      readText("G = p!q.a; q?p.a; q!{p.b; p?q.b; G, p.c; p?q.c; p!{q.d; q?p.d, r.e; r?p.e; r!p.f}}");
  reading.document->session.arrows = true;
  CHECK(formatDocument(reading, budget) ==
        "G = p -> q : a; q -> p : {b; G, c; p -> {q : d, r : e; r!p.f}}\n");
}

TEST_CASE("a type is put into the user's text", "[read]") {
  CHECK(withType("// mine\r\np[[q!a]] ∥ q[p?a] // end\r\n") ==
        "// mine\r\nG = p!q.a; q?p.a\r\nG |- p[[q!a]] ∥ q[p?a] // end\r\n");
  CHECK(withType("G = q!a  G1 = 0  p[G]", "p!q.b; X where X = p!q.a; X") ==
        "G = q!a  G1 = 0  \nG' = p!q.b; G2\nG2 = p!q.a; G2\nG' |- p[G]");
  CHECK(withType("N = p[q!a]") == "N = p[q!a]\nG = p!q.a; q?p.a\nG |- N\n");
  CHECK(withType("-- kmc\np: q!a; end") == "// kmc\n\nP_p = q!a\nG = p!q.a; q?p.a\nG |- p[P_p]\n");
}

TEST_CASE("a type that is put in replaces only what the old one alone used", "[read]") {
  CHECK(withType(
            "// the type\nT = p!{q.a; A, // kept\n q.b; B, q.c; Z}\nA = q?p.a\nB = q?p.b\nSpare = p!q.b; B\n"
            "Z = 0\nT ⊢ p[Z]\n") ==
        "// the type\n// kept\nG = p!q.a; q?p.a\nB = q?p.b\nSpare = p!q.b; B\nZ = 0\nG ⊢ p[Z]\n");
  CHECK(withType("p!q.b |- p[0]") == "G = p!q.a; q?p.a\nG |- p[0]");
  CHECK(withType("p[P] where G = p!q.b; H, H = p!q.c and P = q!a.") ==
        "G |- p[P] \nG = p!q.a; q?p.a\nand P = q!a.");
}

TEST_CASE("random documents read the same in any spelling, and read back when printed", "[read]") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const std::string one = Writer(seed, 2 * seed).document();
    const std::string other = Writer(seed, 2 * seed + 1).document();
    INFO(one << "\n\n" << other);
    REQUIRE(terms(one) == terms(other));
    REQUIRE(brokenPromise(one, {}) == "");
    REQUIRE(withoutLayout(formatted(one)) == withoutLayout(one));
  }
}

TEST_CASE("the cases and the fuzzers' inputs keep every promise of reading", "[read]") {
  for (const char* folder : {"tests/cases", "tests/fuzz/inputs"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(inProject(folder))) {
      if (!entry.is_regular_file()) continue;
      INFO(entry.path());
      for (const Reader* reader : kReaders) {
        CHECK(brokenPromise(contentOf(entry.path()), reader) == "");
      }
    }
  }
}

}  // namespace racetrack::reading
