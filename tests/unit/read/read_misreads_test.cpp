// Texts that could be taken for something that their author did not mean.
#include "terms/canonical.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

// The code of each error, and the text at its place.
std::string errorsIn(std::string_view text) {
  std::string all;
  for (const Diagnostic& diagnostic : readText(text).diagnostics) {
    if (diagnostic.severity != Severity::Error) continue;
    all += diagnostic.code + " at ";
    all += text.substr(diagnostic.span.begin, diagnostic.span.end - diagnostic.span.begin);
  }
  return all;
}

void checkReadsAs(const std::string& text, const std::string& plain) {
  INFO(text);
  Budget budget;
  const Session found = canonical(documentOf(text).session, budget);
  const Session expected = canonical(documentOf(plain).session, budget);
  CHECK(sameNetwork(found, expected));
  CHECK(sameType(found, expected));
  CHECK(brokenPromise(text, {}) == "");
}

// Without `meant` there is no fix to apply.
void checkRefused(const std::string& text, const std::string& error, const std::string& meant) {
  INFO(text);
  CHECK(errorsIn(text) == error);
  if (meant.empty()) {
    CHECK(fixed(text) == "no fix");
  } else {
    checkReadsAs(fixed(text), meant);
  }
}

}  // namespace

TEST_CASE("a family with nobody in it is no session", "[read][misreads]") {
  const std::string network =
      GENERATE("for i in 1..n: p(i)[0]", "(for i in 1..n: p(i)[0]) || <p,a,q>", "N = for i in 1..n: p(i)[0]",
               "End |- for i in 1..n: p(i)[0]", "for i in 1..2: for j in 1..n: p(i, j)[0]",
               "for i in 1..2: if i < n then p(i)[0] else 0", "if n > 0 then p[0] else 0",
               "N = p[0]  if n == 0 then 0 else N");
  INFO(network);
  CHECK(codes("let n = 0\n" + network) == "no-session");
}

TEST_CASE("the dining philosophers are no session without a philosopher", "[read][misreads]") {
  const std::string text = contentOf(inProject("web/examples/dining-philosophers.session"));
  CHECK(readText(text, nullptr, {.set = {{"n", 0}}}).diagnostics.at(0).code == "no-session");
}

TEST_CASE("an operator of another language is not taken for a comment", "[read][misreads]") {
  const auto [text, sign, meant] = GENERATE(table<std::string, std::string, std::string>({
      {"let k = n % 2\np[q!v(k)]", "%", "p[q!v(1)]"},
      {"let k = n%2 // parity\np[q!v(k)]", "%", "p[q!v(1)]"},
      {"let k = n % 2  p[q!v(k)]", "%", "p[q!v(1)]"},
      {"let k = n % 2; let m = 1\np[q!v(k)]", "%", "p[q!v(1)]"},
      {"let k = (n + 2) % n + 1\np[q!v(k)]", "%", "p[q!v(3)]"},
      {"let k = 9 % (n - 1)\np[q!v(k)]", "%", "p[q!v(1)]"},
      {"let k = n // 2\np[q!v(k)]", "//", "p[q!v(2)]"},
      {"let k = n --1\np[q!v(k)]", "--", "p[q!v(6)]"},
      {"let S = n // 2..3\np[for i in S: q!i]", "//", "p[q!2; q!3]"},
      {"p[q!v(n % 2)]", "%", "p[q!v(1)]"},
      {"p[for i in 1..n % 3: q!i]", "%", "p[q!1; q!2]"},
      {"p[if n % 2 == 0 then q!even else q!odd]", "%", "p[q!odd]"},
      {"W(i, m) = if 1 == i % m\n then q!a else q!b\np[W(3, 2)]", "%", "p[q!a]"},
  }));
  checkRefused("let n = 5\n" + text, "operator-comment at " + sign, meant);
}

TEST_CASE("a comment after a number is still a comment", "[read][misreads]") {
  const std::string comment =
      GENERATE("// workers", "% 3 workers", "-- 2 is too few", "// 2..8", "// 0 or 1", "// k",
               "// 1 = broken, 0 = sound", "// 2, 3 or 4", "// 5% are lost", "# 2", "//", "// n workers",
               "/* 2 */", "\n// 2", "; // 2", "// (3 is the least)");
  checkReadsAs("let n = 1  let k = 3 " + comment + "\np[q!v(k)] // 2", "p[q!v(3)]");
}

TEST_CASE("a division rounds down, and agrees with `mod`", "[read][misreads]") {
  checkReadsAs("let n = 7  p[q!v(n / 2, -(-n / 2), -n / 2 * 2 + -n mod 2 + 7)]", "p[q!v(3,4,0)]");
  CHECK(errorsIn("let n = 7 / 0  p[0]") == "arithmetic at let n = 7 / 0");
}

TEST_CASE("a `for` keeps the order of the braces after its `in`", "[read][misreads]") {
  const auto [text, plain] = GENERATE(table<std::string, std::string>({
      {"p[for i in {2,1}: q!v(i)]", "p[q!v(2); q!v(1)]"},
      {"p[for i in {5, 1..3, 2, 0} if i != 3: q!i]", "p[q!5; q!1; q!2; q!0]"},
      {"let n = 2  for i in 0..1: p(i)[for j in {i, (i + 1) mod n}: f(j)!take]",
       "p0[f0!take; f1!take] || p1[f1!take; f0!take]"},
      {"q[0] || for i in {2, 1}: <p,v(i),q>", "q[0] || <p,v(2),q>.<p,v(1),q>"},
      {"for i in {2, 1}: p -> q : v(i)", "p -> q : v(2); p -> q : v(1)"},
      {"let S = {2, 1}  p[for i in S: q!i]", "p[q!1; q!2]"},
      {"p[for i in {2, 1} + {0}: q!i]", "p[q!0; q!1; q!2]"},
      {"let n = 0  p[(for i in 1..n: q!i); (for i in n + 3..1: q!i); q!z]", "p[q!z]"},
  }));
  checkReadsAs(text, plain);
}

TEST_CASE("a range between two numbers does not go down", "[read][misreads]") {
  const auto [text, range, meant] = GENERATE(table<std::string, std::string, std::string>({
      {"p[for i in 3..1: q!i]", "3..1", "p[q!3; q!2; q!1]"},
      {"p[for i in {0, 2..1}: q!i]", "2..1", "p[q!0; q!2; q!1]"},
      {"p[for i in (-1)..-2: q!v(-i)]", "(-1)..-2", "p[q!v(1); q!v(2)]"},
      {"let S = 2..1  p[for i in S: q!i]", "2..1", "p[q!1; q!2]"},
      {"p[for i in 100..1: q!i]", "100..1", ""},
  }));
  checkRefused(text, "empty-range at " + range, meant);
}

TEST_CASE("a range from a name down to 0 or 1 is no empty loop", "[read][misreads]") {
  CHECK(codes("let n = 3  p[for i in n..1: q!v(i)]") == "empty-range");
  CHECK(codes("P(k) = for i in k..0: q!v(i)  p[P(1)]") == "empty-range");
  checkReadsAs("let n = 1  p[for i in n..1: q!v(i)]", "p[q!v(1)]");
  checkReadsAs("p[for i in 1..3: for j in i + 1..3: q!v(j)]", "p[q!v(2); q!v(3); q!v(3)]");
  checkReadsAs("let n = 4  p[q!a; for i in n..3: q!v(i)]", "p[q!a]");
}

TEST_CASE("a loop or an `else` that is left out takes nothing else with it", "[read][misreads]") {
  const auto [text, lost, meant] = GENERATE(table<std::string, std::string, std::string>({
      {"p[sum i in 1..n: q?a(i) + q?stop]", "q?stop", "p[q?stop]"},
      {"p[q!go; sum i in 1..n: q?a(i) + q?stop + r?stop]", "q?stop", "p[q!go; (q?stop + r?stop)]"},
      {"p[sum i in 1..n: sum j in 1..2: q?a(i, j) + q?stop]", "q?stop", "p[q?stop]"},
      {"p[sum i in 1..n: q?a(i) + sum i in 1..2: q?b(i)]", "sum i in 1..2:", "p[q?b(1) + q?b(2)]"},
      {"p[sum i in 1..n: q?a(i) + q?stop + q?b(i)]", "q?stop", ""},
      {"sum i in 1..n: p!q.a(i) + p!q.stop", "p!q.stop", "p!q.stop"},
      {"p[any i in 1..n: w(i)?a | q?b]", "q?b", "p[q?b]"},
      {"p[any i in 1..n: w(i)?a; q!done]", "q!done", "p[q!done]"},
      {"M = q?go; for i in 1..n: w(i)!a; M  p[M]", "M", "M = q?go; M  p[M]"},
      {"L = q!a; L  p[for i in 1..n: w(i)!a; L]", "L", "L = q!a; L  p[L]"},
      {"for i in 1..n: w(i)[0] || m[x?b]", "m", "m[x?b]"},
      {"for i in 1..2: a(i)[0] || for j in 1..n: b(i, j)[0] || c(i)[0]", "c(i)",
       "a1[0] || c1[0] || a2[0] || c2[0]"},
      {"for i in 1..n: a(i)[0] || for j in 1..2: b(i, j)[0] || m[0]", "m", "m[0]"},
      {"x[0] || if 1 > 0 then w[0] else v[0] || m[x?b]", "m", "x[0] || w[0] || m[x?b]"},
      {"if n == 0 then w[0] else if n == 1 then v[0] else u[0] || m[0]", "m", "w[0] || m[0]"},
      {"if n == 0 then w[0] else for i in 1..n: v(i)[0] || m[0]", "m", "w[0] || m[0]"},
      {"if n == 0 then w[0] else v[0] || <p,a,w>", "<p,a,w>", "w[0] || <p,a,w>"},
  }));
  checkRefused("let n = 0  " + text, "ambiguous-reach at " + lost, meant);
}

TEST_CASE("a loop or an `else` keeps what is plainly its own", "[read][misreads]") {
  const auto [text, plain] = GENERATE(table<std::string, std::string>({
      {"p[q?stop + sum i in 1..n: q?a(i) + q?b; r!i]", "p[q?stop]"},
      {"p[sum i in 1..n: (q?a(i) + q?stop)]", "p[0]"},
      {"p[sum i in 1..n: q?{a(i), stop}]", "p[0]"},
      {"p[sum i in 0..n: q?a(i) + q?stop]", "p[q?a(0) + q?stop]"},
      {"p[for i in 1..n: q!v(i); q?ack]", "p[0]"},
      {"p[for i in 1..n: q?v(i) + q?skip]", "p[0]"},
      {"C(k) = for i in 1..k: q!a; C(k - 1)  p[C(1)]", "p[q!a]"},
      {"p[if n == 0 then q!a else q!b + q!c]", "p[q!a]"},
      {"m[0] || for i in 1..n: a(i)[0] || b(i)[0] || <a,l,m>", "m[0] || <a,l,m>"},
      {"if n == 0 then a[b!x] || b[0] else a[0] || b[a!x]", "a[b!x] || b[0]"},
      {"if n == 0 then w[0] else (v[0] || m[0])", "w[0]"},
      {"if n == 1 then w[0] else v[0] || m[0]", "v[0] || m[0]"},
  }));
  checkReadsAs("let n = 0\n" + text, plain);
}

TEST_CASE("two names with indices are not one participant", "[read][misreads]") {
  checkRefused("w1(1)[0] || p[w(11)!a]", "name-clash at w(11)!a", "");
  checkRefused("W(x) = x!a  w(1, 2)[0] || p[W(w1_(2))]", "name-clash at x!a", "");
  checkRefused("p[if w1(1) == w(11) then q!a else 0]", "name-clash at if w1(1) == w(11) then", "");
  CHECK(messages("w1(1)[0] || w(11)[0]")
            .find("`w(11)` and `w1(1)` would both be the participant `w11`; rename `w1`") !=
        std::string::npos);
  checkReadsAs("W(l) = w1!l  w1(1)[W(a1(1)); W(a(11))] || w(1)[0]", "w11[w1!a1(1); w1!a(11)] || w1[0]");
}

TEST_CASE("a product without its sign is not a name", "[read][misreads]") {
  const auto [text, place, meant] = GENERATE(table<std::string, std::string, std::string>({
      {"p[q!v(2(n+1))]", "q!v(2(n+1))", "p[q!v(8)]"},
      {"p[q!v(n(n+1))]", "q!v(n(n+1))", "p[q!v(12)]"},
      {"W(i) = q!v(i(2))  p[W(n)]", "q!v(i(2))", "p[q!v(6)]"},
      {"let k = 2(n)  p[q!v(k)]", "q!v(k)", "p[q!v(6)]"},
      {"p[w(2(n))!a]", "w(2(n))!a", "p[w6!a]"},
  }));
  checkRefused("let n = 3  " + text, "wrong-value at " + place, meant);
  checkReadsAs("let n = 3  W(l) = q!l  n(1)[W(404(n)); q!from(n(2))]", "n1[q!404(3); q!from(n2)]");
}

TEST_CASE("a payload that nothing binds does not stand for a number", "[read][misreads]") {
  checkRefused("p[q!v(x)] || q[sum i in 1..2: p??v(i)]", "undefined-name at q!v(x)", "");
  checkRefused("p[q!v(1, Int)] || q[p?v(x, Int)]", "undefined-name at p?v(x, Int)", "");
  checkRefused("let n = 2  p[q!v(n); q!v(2n)] || q[p?v(2); p?v(4)]", "undefined-name at q!v(2n)", "");
  checkRefused("p[q!v(x); r!v(x)] || q[p?v(1)] || r[p?v(x)]", "undefined-name at q!v(x)", "");
  CHECK(codes("q[p?v(1)] || for i in 1..1: w(i)[0] || <p,v(i),q>") == "undefined-name");
  const std::string honest = GENERATE(
      "p[q!ok(Int)] || q[p?ok(Int)]", "p[q!ok(Int)] || q[p?ok(1)]", "p[q!v(x)] || q[p?v(y)]",
      "p[q!v(none)] || q[p?v(none) + sum i in 1..2: p?v(i)]", "p[q!v(1)] || q[p?v(none) + p?v(1)]",
      "p[q!v(x); r!v(1)] || q[0] || r[p?v(1)]", "p[0] || q[p?v(x); p?v(1)] || <p,v(x),q>.<p,v(1),q>");
  INFO(honest);
  CHECK(codes(honest).empty());
}

TEST_CASE("nothing follows what never finishes", "[read][misreads]") {
  const std::string loops = "L = q!a; L  K(i) = sum j in 1..2: q!j; K(1 - i)\n";
  const auto [text, rest, meant] = GENERATE(table<std::string, std::string, std::string>({
      {"p[L; r?never]", "r?never", "p[L]"},
      {"p[K(0); (r?x + r?y); r!z]", "(r?x + r?y); r!z", "p[K(0)]"},
      {"p[(r!a; L + r!b; L); r?never + r!c]", "r?never", "p[r!a; L + r!b; L + r!c]"},
      {"p[(L | r!b); r?never]", "r?never", "p[L | r!b]"},
      {"p[for i in 1..2: L]", "for i in 1..2:", ""},
      {"G = p -> q : a; G\nG; p -> r : b", "p -> r : b", "G = p -> q : a; G"},
  }));
  checkRefused(loops + text, "never-reached at " + rest, meant.empty() ? "" : loops + meant);
  checkReadsAs(loops + "p[L; 0]", loops + "p[L]");
  checkReadsAs(loops + "p[(r!a; L + r!b); r!c]", loops + "p[r!a; L + r!b; r!c]");
}

TEST_CASE("a rest that only other values would reach gets a warning", "[read][misreads]") {
  const std::string text = "let n = 1  L = q!a; L  p[(if n == 1 then L else 0); q!b] || q[0]";
  CHECK(codes(text) == "not-reached");
  CHECK(readFragment(text, nullptr, {.set = {{"n", 0}}}).diagnostics.empty());
}

}  // namespace racetrack::reading
