#include <array>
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
    const auto count = [&](const std::string& row, const std::string& command, Reply options) {
      const auto within = [&](std::uint64_t states) {
        options.update({{"maxStates", states}, {"timeout", 3600}});
        return ask(command, text, options).at("status").get<int>();
      };
      const int status = within(100'000);
      ++tally[row][std::array{"yes", "no", "error", "unknown", "bug"}.at(status)];
      if (status == 3 && within(1'000'000) == 3) ++tally[row]["unknown at ten times the limit"];
      return status;
    };
    count("infer", "infer", Reply::object());
    const int typing = count("infer --races stable", "infer", {{"races", "stable"}});
    const int freedom = count("verify", "verify", Reply::object());
    REQUIRE((typing != 0 || freedom != 1));
    if (seed % kOneInForProperties == 0) count("properties", "properties", Reply::object());
  }
  WARN(Reply(tally).dump(2));
}

}  // namespace
}  // namespace racetrack::testing
