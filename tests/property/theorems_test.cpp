#include <algorithm>

#include "search/typing/check.hpp"
#include "semantics/type_lts.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

constexpr std::size_t kWalkLength = 12;

// Lock-freedom: along the type's live branches each unfinished participant acts within its depth.
bool everyoneActsInTime(const Lts& lts, TypeLts& types, const State& state,
                        const Configuration& configuration) {
  const Trace path = types.livePath(configuration);
  const std::vector<Participant> unfinished = lts.unfinished(state);
  return lts.replay(state, path) && std::all_of(unfinished.begin(), unfinished.end(), [&](Participant p) {
           const auto own =
               std::find_if(path.begin(), path.end(), [p](const Communication& c) { return c.player == p; });
           const std::uint32_t depth = depthsOf(p, types.graph(), lts.budget())[index(configuration.type)];
           return own != path.end() && depth != kInfiniteDepth && own - path.begin() < depth;
         });
}

bool staysTyped(Semantics& semantics, const TypeGraph& graph, TypeId type, const State& state, Races races) {
  Rules rules(semantics.setup(), graph, type, {races, false});
  for (Effort effort = effortToCheck(semantics.setup(), rules);; effort = effort.next()) {
    if (const auto checked = attemptCheck(semantics, rules, state, effort))
      return checked->typing.has_value();
  }
}

// Walks a typed document at random. Empty if the theorems hold all along, else the one that fails.
std::string brokenTheorem(const std::string& document, Races races, InsideIn insideIn, std::uint64_t seed) {
  Opened opened(document);
  const Lts& lts = opened.semantics.lts();
  TypeLts types(lts, insideIn);
  State state = lts.initial();
  Configuration configuration = types.initial();
  Random random(seed);
  for (std::size_t step = 0; step < kWalkLength; ++step) {
    if (!staysTyped(opened.semantics, types.graph(), configuration.type, state, races)) return "stays typed";
    if (!everyoneActsInTime(lts, types, state, configuration)) return "Lock-freedom";
    for (const Communication& ofType : types.enabled(configuration).steps) {
      if (!lts.take(state, ofType)) return "Session Fidelity";
    }
    const std::vector<Move> moves = lts.moves(state);
    if (types.enabled(configuration).steps.size() != moves.size()) return "Subject Reduction";
    if (moves.empty()) break;
    const Move& move = moves[random.below(moves.size())];
    state = lts.after(state, move);
    configuration = types.take(configuration, move.step).value();
    if (configuration.queue != state.queue) return "same queue";
  }
  return "";
}

// Inferred types, and given ones with dead branches and growing queues.
std::vector<std::string> typedDocuments(const char* races) {
  std::vector<std::string> documents;
  const Reply options{{"races", races}, {"maxStates", 20000}, {"alternative", false}};
  for (std::uint64_t seed = 0; seed < samples(60); ++seed) {
    const Reply inferred = ask("infer", randomSession(seed).text(), options);
    if (inferred.at("verdict") == "typed") documents.push_back(inferred.at("document"));
    if (seed % 2 == 0 && verdictOf("check", randomJudgement(seed), options) == "typed")
      documents.push_back(randomJudgement(seed));
  }
  return documents;
}

TEST_CASE("The three theorems hold along random walks, under both race conditions", "[property]") {
  const Races races = GENERATE(Races::Inactive, Races::Stable);
  const std::vector<std::string> documents = typedDocuments(races == Races::Stable ? "stable" : "inactive");
  REQUIRE(documents.size() >= 20);
  std::uint64_t seed = 0;
  for (const std::string& document : documents) {
    CAPTURE(document, seed);
    REQUIRE(brokenTheorem(document, races, InsideIn::Repaired, seed++).empty());
  }
}

TEST_CASE("The same walks break Subject Reduction if either repair of Inside-In is taken out", "[property]") {
  const InsideIn printed = GENERATE(InsideIn::PremiseAsPrinted, InsideIn::ConditionAsPrinted);
  const std::vector<std::string> documents = typedDocuments("inactive");
  std::uint64_t seed = 0;
  CHECK(std::any_of(documents.begin(), documents.end(), [&](const std::string& document) {
    return brokenTheorem(document, Races::Inactive, printed, seed++) == "Subject Reduction";
  }));
}

}  // namespace
}  // namespace racetrack::testing
