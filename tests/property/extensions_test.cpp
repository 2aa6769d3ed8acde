#include <map>
#include <set>

#include "search/properties/settle.hpp"
#include "search/typing/check.hpp"
#include "search/typing/infer.hpp"
#include "semantics/type_lts.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"
#include "support/reference.hpp"

namespace racetrack::testing {
namespace {

using Tally = std::map<std::string, std::uint64_t>;

// Few random sessions need `fair`, so these come first.
constexpr std::array kLoops{"beyond/mutex", "beyond/travel", "beyond/auction", "beyond/shared-server-quit"};

// Even seeds have marks.
std::string sessionFor(std::uint64_t seed) {
  return (seed % 2 == 0 ? randomMarkedSession(seed) : randomSession(seed)).text();
}

Switches switchesFor(unsigned bits) {
  return {(bits & 1U) != 0 ? Races::Stable : Races::Inactive, (bits & 2U) != 0, (bits & 4U) != 0};
}

Reply optionsFor(Switches switches) {
  return {{"races", switches.races == Races::Stable ? "stable" : "inactive"},
          {"noOrphans", switches.noOrphans},
          {"fair", switches.fair},
          {"maxStates", 30000}};
}

// Walks a typed document at random, and checks each next session afresh.
void checkTheorems(const std::string& document, Switches switches, std::uint64_t seed, Tally& tally) {
  Opened opened(document);
  const Lts& lts = opened.semantics.lts();
  TypeLts types(lts, InsideIn::Repaired, switches.fair);
  State state = lts.initial();
  Configuration configuration = types.initial();
  Random random(seed);
  for (int step = 0; step < 6; ++step, ++tally["steps"]) {
    Rules rules(opened.semantics.setup(), types.graph(), configuration.type, switches);
    REQUIRE(untilSettled(effortToCheck(lts.setup(), rules), [&](Effort effort) {
              return attemptCheck(opened.semantics, rules, state, effort);
            }).typing);
    const auto [enabled, open] = types.enabled(configuration);
    tally["open"] += open.empty() ? 0 : 1;
    std::vector<Communication> ofSession;
    for (const Move& move : lts.moves(state)) {
      if (!std::binary_search(open.begin(), open.end(), move.step)) ofSession.push_back(move.step);
    }
    REQUIRE(enabled == ofSession);
    if (enabled.empty()) break;
    const Communication taken = enabled[random.below(enabled.size())];
    state = lts.take(state, taken).value();
    configuration = types.take(configuration, taken).value();
    REQUIRE(configuration.queue == state.queue);
  }
}

TEST_CASE("With marks and under each mix of switches, typed sessions keep the theorems", "[property]") {
  const std::uint64_t count = samples(50);
  Tally tally;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const std::string text = seed < kLoops.size() ? caseText(kLoops.at(seed)) : sessionFor(seed);
    const std::optional<Behaviour> behaviour = referenceBehaviour(Opened(text).session(), 300);
    std::array<std::string, 8> verdicts;
    for (unsigned bits = 0; bits < verdicts.size(); ++bits) {
      const Switches switches = switchesFor(bits);
      CAPTURE(seed, text, optionsFor(switches));
      const Reply inferred = ask("infer", text, optionsFor(switches));
      verdicts.at(bits) = inferred.at("verdict");
      REQUIRE(verdicts.at(bits) != "error");
      ++tally[verdicts.at(bits)];
      if (verdicts.at(bits) == "unknown" && samples(0) != 0) WARN("unknown");
      if (verdicts.at(bits) != "typed") continue;
      if (behaviour) REQUIRE((behaviour->locked.empty() && (behaviour->orphanFree || !switches.noOrphans)));
      CAPTURE(inferred.at("document"));
      checkTheorems(inferred.at("document"), switches, seed + bits, tally);
      if (!switches.fair)
        REQUIRE(verdictOf("check", inferred.at("document"), optionsFor(switchesFor(bits | 4U))) == "typed");
    }
    CAPTURE(seed, text);
    for (unsigned bits = 0; bits < verdicts.size(); ++bits) {
      for (const unsigned weaker : {bits | 1U, bits & ~2U, bits | 4U})
        REQUIRE((verdicts.at(bits) != "typed" || verdicts.at(weaker) != "untyped"));
    }
    if (verdicts[0] == "untyped" && verdicts[4] == "typed") ++tally["only fair"];
    // Where the states are finitely many, `orphans` beside `fair` is freedom from orphans.
    if (behaviour && behaviour->orphanFree && verdicts[5] == "typed") REQUIRE(verdicts[7] != "untyped");
  }
  if (samples(0) != 0)
    WARN("typed " << tally["typed"] << ", untyped " << tally["untyped"] << ", unknown " << tally["unknown"]
                  << ", steps " << tally["steps"]);
  CHECK(tally["steps"] >= 300);
  CHECK(tally["open"] <= tally["steps"] / 20);
  CHECK(tally["only fair"] > 0);
  CHECK(tally["unknown"] <= count * 8 / 50);
}

TEST_CASE("With marks, every search for locks and orphans agrees with brute force", "[property]") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < samples(120); ++seed) {
    const std::string text = randomMarkedSession(seed).text();
    const std::optional<Behaviour> behaviour = referenceBehaviour(Opened(text).session(), 300);
    if (!behaviour) continue;
    const std::string locks = behaviour->locked.empty() ? "lock-free" : "locked";
    const std::string harm = locks == "lock-free" && !behaviour->orphanFree ? "orphans" : locks;
    ++tally[harm];
    for (const char* search : {"auto", "reduced", "plain"}) {
      CAPTURE(seed, text, search);
      REQUIRE(verdictOf("verify", text, {{"search", search}}) == locks);
      REQUIRE(verdictOf("verify", text, {{"search", search}, {"noOrphans", true}}) == harm);
    }
  }
  for (const char* verdict : {"lock-free", "locked", "orphans"}) CHECK(tally[verdict] > 0);
}

void checkProperties(const std::string& text, const Reply& answer, const Behaviour& behaviour,
                     const Session& written) {
  Reply locked = Reply::array();
  for (const Participant participant : behaviour.locked) locked.push_back(written.names[participant]);
  Reply bounds = Reply::array();
  for (const auto& [ends, most] : behaviour.bounds)
    bounds.push_back(
        {{"from", written.names[ends.first]}, {"to", written.names[ends.second]}, {"most", most}});
  REQUIRE(answer.at("locked") == locked);
  REQUIRE(answer.at("deadlockFree") == behaviour.deadlockFree);
  REQUIRE(answer.at("orphanFree") == behaviour.orphanFree);
  REQUIRE(answer.at("terminates") == behaviour.terminates);
  REQUIRE(answer.at("bounds") == bounds);
  const auto branches = static_cast<std::size_t>(std::count(text.begin(), text.end(), ';'));
  REQUIRE(answer.at("unused").size() == branches - behaviour.taken.size());
}

TEST_CASE("Properties agree with brute force, and with a longer search where that cannot tell",
          "[property]") {
  std::uint64_t compared = 0;
  std::uint64_t infinite = 0;
  for (std::uint64_t seed = 0; seed < samples(60); ++seed) {
    const std::string text = sessionFor(seed);
    CAPTURE(seed, text);
    const Reply answer = ask("properties", text, {{"maxStates", 20000}});
    Budget budget;
    const Session written = read(text, {}, budget).document.value().session;
    if (const std::optional<Behaviour> behaviour = referenceBehaviour(written, 400)) {
      checkProperties(text, answer, *behaviour, written);
      ++compared;
    } else if (answer.at("status") == 0) {
      ++infinite;
    }
    const std::string verdict = verdictOf("verify", text, {{"maxStates", 20000}});
    if (verdict != "unknown" && !answer.at("locked").is_null())
      REQUIRE(answer.at("locked").empty() == (verdict == "lock-free"));
    // No run may do what was said to be impossible.
    const Reply run = ask("run", text, {{"seed", seed}, {"steps", 200}});
    if (answer.at("terminates") == true) REQUIRE(run.at("trace").size() < 200);
    const Reply reached = ask("step", text, {{"trace", run.at("trace")}});
    for (const Reply& channel : reached.at("channels")) {
      for (const Reply& bound : answer.at("bounds")) {
        if (bound.at("from") == channel.at("from") && bound.at("to") == channel.at("to") &&
            bound.at("most").is_number())
          REQUIRE(channel.at("messages").size() <= bound.at("most"));
      }
    }
  }
  if (samples(0) != 0) WARN("compared " << compared << ", settled beyond brute force " << infinite);
  CHECK(compared >= 15);
  CHECK(infinite >= 5);
}

TEST_CASE("A derivation alone tells the bounds, the unused branches and the kinds of races", "[property]") {
  // Few random sessions that are typed have a race that is ever on, so these come first.
  const std::vector<std::string> races{
      caseText("paper/fake-race"), caseText("paper/confluent-race"),
      "p[r!a] || q[r!b] || r[p?a; q?b; s!x + q?b; p?a; s!y] || s[r?x + r?y]"};
  std::uint64_t compared = 0;
  std::set<RaceKind> kinds;
  for (std::uint64_t seed = 0; seed < samples(120); ++seed) {
    const std::string text = seed < races.size() ? races[seed] : sessionFor(seed);
    CAPTURE(seed, text);
    Opened opened(text);
    Semantics& semantics = opened.semantics;
    if (!referenceBehaviour(opened.session(), 300)) continue;
    const std::optional<Inferred> found = infer(semantics, {Races::Stable, false, true}, 2);
    if (!found || !found->typing || found->typing->derivation().overSets) continue;
    Properties byStates(opened.session(), semantics);
    settle(semantics, byStates, [&] { return byStates.settled(); });
    Properties byType(opened.session(), semantics);
    REQUIRE(
        byType.accept(StateGraph::accept(semantics, *found->typing).value(), Effort::forSize(1000).ticks));
    REQUIRE((byType.growth().settled() && byType.branches().settled()));
    REQUIRE(byType.growth().endless().has_value() == byStates.growth().endless().has_value());
    REQUIRE(byType.branches().taken() == byStates.branches().taken());
    const Behaviour behaviour = referenceBehaviour(opened.session(), 300).value();
    for (const auto& [ends, most] : behaviour.bounds)
      REQUIRE(byType.growth().boundOf(semantics.setup().channel(ends.first, ends.second)).atMost == most);
    for (std::size_t race = 0; race < byStates.races().size(); ++race) {
      const RaceKind kind = byStates.races()[race].atLeast;
      REQUIRE(byType.races().at(race).kindSettled());
      REQUIRE(byType.races().at(race).atMost == kind);
      kinds.insert(kind);
    }
    ++compared;
  }
  CHECK(compared >= 15);
  CHECK(kinds.size() == 3);
}

}  // namespace
}  // namespace racetrack::testing
