#include <map>

#include "kernel/properties/properties.hpp"
#include "search/diagrams/diagram_runs.hpp"
#include "search/diagrams/saturation.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"
#include "support/models.hpp"

namespace racetrack::testing {
namespace {

using Tally = std::map<std::string, std::uint64_t>;

constexpr Questions kAll{.assertions = true};
constexpr Effort kForDiagram{0, 30'000};

// Nothing is settled if the diagram is not found.
void settleByDiagram(Semantics& semantics, Properties& properties) {
  const auto diagram = Saturation(semantics, semantics.lts().initial()).resumeAndShow(kForDiagram);
  if (diagram == nullptr) return;
  DiagramRuns runs(*diagram);
  REQUIRE(properties.accept(*diagram, [&](Diagram set) { return runs.runInto(set); }));
}

void compareQueries(const Assertions& plain, const Assertions& byDiagram, Tally& tally) {
  for (std::uint32_t query = 0; query < plain.queries().all.size(); ++query) {
    const Assertions::Finding& found = byDiagram.findingOf(query);
    REQUIRE((found.settled() || !plain.queries().all[query].needed));
    if (!found.settled()) continue;
    REQUIRE(found.impossible == plain.findingOf(query).impossible);
    ++tally[std::string(found.impossible ? "never " : "") +
            (plain.queries().all[query].kind == Query::Kind::CutOff ? "cut off" : "holding")];
  }
}

std::set<Participant> lockedIn(const Properties& properties) {
  std::set<Participant> locked;
  for (const auto& entry : properties.stalls().locks()) locked.insert(entry.first);
  return locked;
}

TEST_CASE("On random models a diagram settles what the plain search does, and alike", "[property]") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < samples(150); ++seed) {
    const std::string text = RandomModel(seed).text();
    CAPTURE(seed, text);
    Budget budget;
    const Session written = read(text, {}, budget).document.value().session;
    Semantics semantics(written, budget);
    StateSpace space(semantics);
    space.grow({budget, 3000});
    if (!space.states().closed()) continue;
    Properties plain(written, semantics, kAll);
    plain.accept(StateGraph::accept(space), 3000);
    Properties byDiagram(written, semantics, kAll);
    settleByDiagram(semantics, byDiagram);
    if (!byDiagram.stalls().orphansSettled()) continue;
    compareQueries(plain.assertions(), byDiagram.assertions(), tally);
    REQUIRE(byDiagram.stalls().locksSettled());
    REQUIRE(lockedIn(byDiagram) == lockedIn(plain));
    REQUIRE(byDiagram.stalls().orphan().has_value() == plain.stalls().orphan().has_value());
    ++tally[plain.stalls().lockFree() ? "lock-free" : "locked"];
  }
  if (samples(0) != 0) WARN(Reply(tally).dump());
  for (const char* kind : {"holding", "never holding", "cut off", "never cut off", "locked", "lock-free"}) {
    CAPTURE(kind);
    CHECK(tally[kind] >= 3);
  }
}

}  // namespace
}  // namespace racetrack::testing
