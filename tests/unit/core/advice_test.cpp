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

TEST_CASE("A misspelt name is mended by its warning's fix", "[advice]") {
  const auto [text, code] = GENERATE(table<std::string, std::string>({
      {"client[sever!hello; sever?ok] || server[client?hello; client!ok]", "unknown-peer"},
      {"m[for i in 1..2: workr(i)!go] || for i in 1..2: worker(i)[m?go]", "unknown-peer"},
      {"a[c!tiket] || c[a?ticket]", "unread-label"},
      {"c[a?tiket] || a[c!ticket]", "unsent-label"},
      {"a[for i in 1..2: c!tiket(i)] || c[a?ticket(1); a?ticket(2)]", "unread-label"},
      {"a[c!{yes, nope}] || c[a?{yes, no}]", "unread-label"},
  }));
  CAPTURE(text);
  const Reply warning = ask("read", text).at("diagnostics").at(0);
  CHECK(warning.at("code") == code);
  const Reply mended = ask("verify", warning.at("fix").at("text"));
  CHECK(mended.at("verdict") == "lock-free");
  CHECK(mended.at("diagnostics").empty());
}

TEST_CASE("A label is not warned of if other constants, a wildcard or the queue would match it", "[advice]") {
  const std::string text =
      GENERATE("let bug = 0  p[if bug == 1 then q!b else q!a] || q[p?a + p?b]", "p[q!a + q!b] || q[p?*]",
               "q[p?a] || <p,a,q>", "p[q!v(1)] || q[sum x in 1..3: p?v(x)]");
  CHECK(ask("read", text).at("diagnostics").empty());
}

TEST_CASE("A lock's run goes as far as the wrong send, and both places are marked", "[advice]") {
  const Reply answer = ask(GENERATE("verify", "infer"), "a[c?pay; c!tiket] || c[a!pay; a?ticket]");
  CHECK(answer.at("trace") == Reply{"c!a.pay", "a?c.pay", "a!c.tiket"});
  CHECK(answer.at("spans").size() == 2);
  CHECK(answer.at("details").at(0) == "Is `tiket` a slip for `ticket`, or the other way round?");
}

TEST_CASE("Of two locks the slip comes first, and the one who is not needed gets a mark", "[advice]") {
  const auto [right, wrong] = GENERATE(table<std::string, std::string>({{"c!ticket", "c!tiket"},
                                                                        {"c!ticket", "cc!ticket"},
                                                                        {"; c!ticket", ""},
                                                                        {"a!reject", "a!rejct"},
                                                                        {"c!bye", "c!by"}}));
  std::string text =
      "c[a!accept; a?ticket + a!reject; a?bye] || h[a?book; a!ok] || "
      "a[c?accept; h!book; h?ok; c!ticket + c?reject; c!bye]";
  text.replace(text.find(right), right.size(), wrong);
  CAPTURE(text);
  for (const char* command : {"verify", "infer"}) {
    const Reply answer = ask(command, text);
    CHECK(answer.at("participant") != "h");
    if (wrong == "a!rejct") continue;  // Then the hotel waits only for one who is stuck.
    const Reply& other = answer.at("otherLock");
    CHECK(other.at("participant") == "h");
    CHECK_THAT(other.at("message"), Contains("more than one lock"));
    const Reply marked = ask("verify", other.at("fix").at("text"));
    CHECK(marked.at("participant") == answer.at("participant"));
    CHECK(!marked.contains("otherLock"));
  }
}

TEST_CASE("Inference finds a crowd's lock as soon as verifying does", "[advice]") {
  const Reply answer =
      ask("infer", contentsOf(RACETRACK_SOURCE_DIR "/web/examples/dining-philosophers.session"),
          {{"set", {{"n", 100}}}, {"maxStates", 200'000}});
  CHECK(answer.at("reason") == "locked");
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
