#include "base/positions.hpp"
#include "base/random.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Catch::Matchers::Contains;

std::vector<std::string> repairsOf(const std::string& text, const Reply& options = Reply::object()) {
  std::vector<std::string> texts;
  const Reply answer = ask("repair", text, options);
  for (const Reply& repair : answer.at("repairs")) texts.push_back(repair.at("text"));
  return texts;
}

TEST_CASE("Each kind of slip is repaired in the text as it was written", "[repair]") {
  const auto [broken, meant] = GENERATE(table<std::string, std::string>({
      {"a[c!tiket] || c[a?ticket] // mine", "a[c!ticket] || c[a?ticket] // mine"},
      {"p[r!a; r!b] || q[p?a] || r[p?b]", "p[q!a; r!b] || q[p?a] || r[p?b]"},
      {"p[q?b; /* first */ q!a] || q[p?a; p!b]", "p[q!a; /* first */ q?b] || q[p?a; p!b]"},
      {"p[q!a; q?c] || q[p?a; p?b; p!c]", "p[q!a; q!b; q?c] || q[p?a; p?b; p!c]"},
      {"p[0] || q[p?a]", "p[q!a] || q[p?a]"},
      {"p[q!a; q?x; /* why */ q!b] || q[p?a; p?b]", "p[q!a;  /* why */ q!b] || q[p?a; p?b]"},
      {"p[q?go; (q!a + q!b)] || q[p!go; p?a]", "p[q?go; (q!a + q!b)] || q[p!go; (p?a + p?b)]"},
      {"p[q!{a, b}] || q[p?{a}]", "p[q!{a}] || q[p?{a}]"},
      {"P = q!a; q?b; P  Q = p?a; p!b  p[P] || q[Q]", "P = q!a; q?b; P  Q = p?a; p!b; Q  p[P] || q[Q]"},
      {"P = q?x + q?y  p[P] || q[p?go; (p!x + p!y)]", "P = q!go; (q?x + q?y)  p[P] || q[p?go; (p!x + p!y)]"},
      {"let n = 3  m[for i in 1..n: (w(i)!job(i); w(i)?done)] || for i in 1..n: w(i)[m?task(i); m!done]",
       "let n = 3  m[for i in 1..n: (w(i)!task(i); w(i)?done)] || for i in 1..n: w(i)[m?task(i); m!done]"},
      {"let n = 3  m[for i in 1..n: (w(i)?done)] || for i in 1..n: w(i)[m?task; m!done]",
       "let n = 3  m[for i in 1..n: (w(i)!task; w(i)?done)] || for i in 1..n: w(i)[m?task; m!done]"},
      {"A: B!a; B?c; end\nB: A?a; A!b; end", "A: B!a; B?b; end\nB: A?a; A!b; end"},
      {"s[p]: q⊕a . q&b, s[q]: p&a", "s[p]: q⊕a . q&b, s[q]: p&a.p⊕b"},
      {"p[q!a; r!x] || q[p?b] || r[p?y]", "p[q!b; r!y] || q[p?b] || r[p?y]"},
  }));
  CAPTURE(broken);
  const std::vector<std::string> texts = repairsOf(broken);
  CHECK_THAT(texts, Catch::Matchers::VectorContains(meant));
  for (const std::string& text : texts) CHECK(verdictOf("verify", text) == "lock-free");
}

TEST_CASE("A repair silences nobody, writes no mark, and one with a drawback comes last", "[repair]") {
  const Reply answer = ask("repair", "p[q!a] || q[p?b]");
  CHECK(answer.at("status") == 0);
  CHECK(answer.at("failure").at("verdict") == "locked");
  bool drawback = false;
  for (const Reply& repair : answer.at("repairs")) {
    CHECK_THAT(repair.at("text"), !Contains("[0]") && !Contains("??"));
    CHECK((repair.contains("note") || !drawback));
    drawback = repair.contains("note");
  }
  CHECK(drawback);
  CHECK(answer.at("repairs").at(0).at("hunks").at(0).at("before") == "p[q!a] || q[p?b]");
}

TEST_CASE("Repair heeds the switches, the assertions and an exercise, and says when it has nothing",
          "[repair]") {
  CHECK(verdictOf("repair", "p[q!a; q!b] || q[p?a]") == "lock-free");
  CHECK(repairsOf("p[q!a; q!b] || q[p?a]", {{"noOrphans", true}}).at(0) == "p[q!a; q!b] || q[p?a; p?b]");
  CHECK(repairsOf("p[q!a + q!b] || q[p?a + p?b]  assert never count(q?p.b) > 0").at(0) ==
        "p[q!a] || q[p?a + p?b]  assert never count(q?p.b) > 0");
  CHECK(repairsOf("P = q!a", {{"other", "p[P] || q[p?b]"}}).at(0) == "P = q!b");
  const Reply hopeless = ask("repair", "p[q?a]");
  CHECK(hopeless.at("verdict") == "locked");
  CHECK(hopeless.at("status") == 1);
  CHECK(hopeless.at("repairs").empty());
}

TEST_CASE("Composed edits do as the two do in turn", "[repair]") {
  Random random(1);
  const auto editsOf = [&](const std::string& text) {
    std::vector<Edit> edits;
    for (std::size_t at = random.below(4); at <= text.size();
         at = edits.back().span.end + 1 + random.below(4)) {
      const auto end = static_cast<std::uint32_t>(std::min(text.size(), at + random.below(3)));
      edits.push_back({{static_cast<std::uint32_t>(at), end},
                       std::string(random.below(3), static_cast<char>('A' + random.below(26)))});
    }
    return edits;
  };
  for (int round = 0; round < 500; ++round) {
    const std::string text = "abcdefghijkl";
    const std::vector<Edit> first = editsOf(text);
    const std::string between = applyEdits(text, first);
    const std::vector<Edit> second = editsOf(between);
    REQUIRE(applyEdits(text, composeEdits(first, between, second)) == applyEdits(between, second));
  }
}

}  // namespace
}  // namespace racetrack::testing
