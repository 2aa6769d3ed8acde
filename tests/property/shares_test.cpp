#include <map>

#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

// The figures of docs/algorithms.md. Tune nothing on these seeds.
TEST_CASE("How often the answer is unknown", "[.]") {
  constexpr std::uint64_t kFirstSeed = 1'000'000;
  constexpr std::uint64_t kOneInForProperties = 10;
  std::map<std::string, std::map<std::string, std::uint64_t>> tally;
  for (std::uint64_t seed = kFirstSeed; seed < kFirstSeed + samples(20'000); ++seed) {
    const std::string text = randomSession(seed).text();
    CAPTURE(seed, text);
    const std::string stable = verdictOf("infer", text, {{"maxStates", 100000}, {"races", "stable"}});
    const std::string locks = verdictOf("verify", text, {{"maxStates", 100000}});
    REQUIRE((stable != "typed" || locks != "locked"));
    ++tally["infer"][verdictOf("infer", text, {{"maxStates", 100000}})];
    ++tally["infer --races stable"][stable];
    ++tally["verify"][locks];
    if (seed % kOneInForProperties != 0) continue;
    ++tally["properties"]
           [ask("properties", text, {{"maxStates", 100000}}).at("status") == 0 ? "settled" : "unknown"];
  }
  WARN(Reply(tally).dump(2));
}

}  // namespace
}  // namespace racetrack::testing
