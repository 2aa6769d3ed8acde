#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

using Catch::Matchers::Contains;

TEST_CASE("A mark is not offered for an input that no run reads, or a message sent to nobody", "[advice]") {
  const std::string text = GENERATE(
      "p[q?a] || q[p?b]", "client[sever!hello] || server[client?hello]",
      "client[server!hello] || server[clint?hello]", "p[q!a (+) qq!a] || q[p?a]", "p[q!a] || q[p?a; p?b]",
      // One copy of an input is read, and the other never.
      "p[q!x; q!a (+) q!y] || q[p?x; p?a + p?y; p?a]",
      // The mark would excuse w3 too, whom no run needs.
      "W = m?task\nm[w1!task (+) w2!task] || w1[W] || w2[W] || w3[W]",
      "let n = 3\nm[sum i in 1..n-1: w(i)!task(i)] || for i in 1..n: w(i)[m?task(i)]");
  CAPTURE(text);
  for (const char* command : {"verify", "infer"}) {
    const Reply answer = ask(command, text);
    CHECK(answer.at("status") == 1);
    CHECK(!answer.contains("fix"));
  }
}

TEST_CASE("A mark names all whom it leaves waiting, and nobody else", "[advice]") {
  const Reply shared =
      ask("verify", "W = m?task\nm[w1!task; (w2!task (+) w3!task)] || w1[W] || w2[W] || w3[W]");
  CHECK_THAT(shared.at("fix").at("message"), Contains("But `w2` and `w3` may"));
  CHECK(verdictOf("verify", shared.at("fix").at("text")) == "lock-free");

  const Reply pool = ask(
      "verify", "let n = 20\nW(i) = m?task(i)\nm[sum i in 1..n: w(i)!task(i)] || for i in 1..n: w(i)[W(i)]");
  for (int i = 1; i <= 20; ++i)
    CHECK_THAT(pool.at("fix").at("message"), Contains("`w" + std::to_string(i) + "`"));
  CHECK(pool.at("fix").at("edits").size() == 1);
  CHECK(verdictOf("verify", pool.at("fix").at("text")) == "lock-free");
}

TEST_CASE("A brief search is cut by its work, and leaves the budget to the answer", "[advice]") {
  Budget budget;
  const auto endless = [&] {
    while (budget.states() < 1'000'000'000) budget.countState();
    return true;
  };
  CHECK(!budget.briefly(endless));
  CHECK(budget.states() < 5'000'000);
  CHECK_NOTHROW(budget.countState());
}

}  // namespace
}  // namespace racetrack::testing
