#include "support/families.hpp"

#include <map>

#include "support/generate.hpp"
#include "terms/canonical.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::testing {

TEST_CASE("a random family is the network that it was made to mean", "[property][families]") {
  std::uint64_t empty = 0;
  for (std::uint64_t seed = 0; seed < samples(300); ++seed) {
    Random random(seed);
    const FamilyWithMeaning family =
        randomSoundFamily([&](std::size_t bound) { return random.below(bound); });
    CAPTURE(seed, family.text, family.plain);
    if (family.plain.empty()) {
      ++empty;
      REQUIRE(reading::codes(family.text) == "no-session");
      continue;
    }
    Budget budget;
    REQUIRE(reading::sameNetwork(canonical(reading::documentOf(family.text).session, budget),
                                 canonical(reading::documentOf(family.plain).session, budget)));
  }
  CHECK(empty > samples(300) / 20);
}

TEST_CASE("any random family is refused at a place, or keeps every promise", "[property][families]") {
  std::map<std::string, std::uint64_t> outcomes;
  for (std::uint64_t seed = 0; seed < samples(1500); ++seed) {
    Random random(seed);
    const std::string text = randomWildFamily([&](std::size_t bound) { return random.below(bound); });
    CAPTURE(seed, text);
    REQUIRE(reading::brokenPromise(text, &kSessionReader) == "");
    const Reading read = reading::readText(text, &kSessionReader);
    if (read.document) ++outcomes["read"];
    for (const Diagnostic& diagnostic : read.diagnostics) {
      CAPTURE(diagnostic.message);
      ++outcomes[diagnostic.code];
      REQUIRE(diagnostic.span.begin < diagnostic.span.end);
      if (!diagnostic.fix) continue;
      const std::string after = reading::codes(applyEdits(text, diagnostic.fix->edits), &kSessionReader);
      CAPTURE(after);
      REQUIRE((after.find("syntax") == std::string::npos && after.find("bracket") == std::string::npos));
    }
  }
  for (const char* outcome : {"read", "no-session", "ambiguous-reach", "never-reached", "wrong-value"}) {
    CAPTURE(outcome);
    CHECK(outcomes[outcome] > samples(1500) / 500);
  }
}

}  // namespace racetrack::testing
