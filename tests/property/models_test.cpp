#include "support/models.hpp"

#include <map>

#include "read/read.hpp"
#include "search/explore/certificates.hpp"
#include "search/explore/sets.hpp"
#include "search/properties/settle.hpp"
#include "search/runs/outcome.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

constexpr std::size_t kMostInChannel = 3;

TEST_CASE("On random models verify and properties agree with brute force", "[property]") {
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t seed = 0; seed < samples(150); ++seed) {
    const RandomModel model(seed);
    const std::string text = model.text();
    CAPTURE(seed, text);
    const std::optional<RandomModel::Results> expected = model.bruteForce(kMostInChannel);
    if (!expected) continue;
    const Reply answer = ask("verify", text, {{"maxStates", 10000}});
    const std::string verdict = answer.at("verdict");
    ++tally[verdict + (expected->whole ? "" : ", infinite")];
    REQUIRE(verdict != "error");
    for (std::size_t number = 0; number < model.claims.size(); ++number) {
      const Reply& assertion = answer.at("assertions").at(number);
      const std::string& kind = model.claims[number].kind;
      const bool sighted =
          expected->holds[number] == (kind == "possibly") && kind != "finally" && kind != "always possibly";
      if (expected->whole) REQUIRE(!assertion.at("holds").is_null());
      if (expected->whole || sighted) REQUIRE(assertion.at("holds") != !expected->holds[number]);
      if (assertion.contains("trace"))
        REQUIRE(ask("step", text, {{"trace", assertion.at("trace")}}).at("status") == 0);
    }
    const std::string outcome = ask("run", text, {{"seed", seed}, {"steps", 30}}).at("outcome");
    if (verdict == "lock-free") REQUIRE((outcome != "locked" && outcome != "violated"));
    if (!expected->whole) continue;
    const bool violated = std::count(expected->holds.begin(), expected->holds.end(), false) > 0;
    REQUIRE(verdict == (violated ? "violated" : expected->locked.empty() ? "lock-free" : "locked"));
    REQUIRE(ask("properties", text).at("locked") == Reply(expected->locked));
  }
  if (samples(0) != 0) WARN(Reply(tally).dump());
  for (const char* verdict :
       {"lock-free", "locked", "violated", "lock-free, infinite", "violated, infinite"}) {
    CAPTURE(verdict);
    CHECK(tally[verdict] > 0);
  }
}

TEST_CASE("A random model that is written out keeps its verdict and its assertions", "[property]") {
  const auto resultsOf = [](const std::string& text) {
    const Reply answer = ask("verify", text, {{"maxStates", 2000}});
    Reply results{answer.at("verdict")};
    for (const Reply& assertion : answer.value("assertions", Reply::array()))
      results.push_back(assertion.at("holds"));
    return results;
  };
  std::uint64_t compared = 0;
  for (std::uint64_t seed = 0; seed < samples(60); ++seed) {
    const std::string text = RandomModel(seed).text();
    const std::string expanded = ask("convert", text, {{"to", "expanded"}}).at("text");
    CAPTURE(seed, text, expanded);
    const Reply before = resultsOf(text);
    const Reply after = resultsOf(expanded);
    REQUIRE(after.size() == before.size());
    for (std::size_t at = 0; at < before.size() && before[0] != "unknown" && after[0] != "unknown";
         ++at, ++compared)
      REQUIRE((before[at].is_null() || after[at].is_null() || before[at] == after[at]));
  }
  CHECK(compared > 60);
}

TEST_CASE("On random models, sets of queues and the reduced search for a move agree with the plain search",
          "[property]") {
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t seed = 0; seed < samples(150); ++seed) {
    const std::string text = RandomModel(seed).text();
    CAPTURE(seed, text);
    Budget budget;
    const Session written = read(text, {}, budget).document.value().session;
    Semantics semantics(written, budget);
    const Lts& lts = semantics.lts();
    const Questions all{.assertions = true};
    StateSpace space(semantics);
    space.grow({budget, 3000});
    Properties plain(written, semantics, all);
    plain.accept(StateGraph::accept(space), 3000);

    Properties bySets(written, semantics, all);
    exploreSets(semantics, {0, semantics.lift(lts.initial())}, Scope{}.overSets(semantics), {0, 2000},
                [&](const Unfolding& closed) {
                  bySets.accept(StateGraph::accept(semantics, closedGraphOf(semantics, closed)).value(),
                                2000);
                  return false;
                });
    for (std::uint32_t query = 0; query < plain.assertions().queries().all.size(); ++query) {
      if (!bySets.assertions().findingOf(query).impossible) continue;
      REQUIRE(!plain.assertions().findingOf(query).run);
      ++tally[plain.assertions().queries().all[query].kind == Query::Kind::CutOff ? "never cut off"
                                                                                  : "never holding"];
    }
    if (bySets.stalls().lockFree()) REQUIRE(plain.stalls().locks().empty());
    if (bySets.stalls().orphansSettled()) REQUIRE(!plain.stalls().orphan());
    if (bySets.stalls().deadlockSettled()) REQUIRE(!plain.stalls().deadlock());

    if (!space.states().closed()) continue;
    const StateGraph graph = StateGraph::accept(space);
    for (const Participant participant : lts.unfinished(lts.initial())) {
      const std::vector<bool> never = whereNeverMade(graph, graph.states.parents(), moveOf(participant, {}));
      for (std::uint32_t node = 0; node < graph.size(); node += 1 + node / 4) {
        if (!lts.busy(graph.at(node), participant)) continue;
        REQUIRE(prospectOf(semantics, graph.at(node), participant, {0, 100'000}).never.has_value() ==
                never[node]);
        ++tally[never[node] ? "locked" : "moves"];
      }
    }
  }
  for (const char* kind : {"never cut off", "never holding", "locked", "moves"}) {
    CAPTURE(kind);
    CHECK(tally[kind] >= 10);
  }
}

}  // namespace
}  // namespace racetrack::testing
