#include <map>

#include "semantics/truth.hpp"
#include "semantics/unfolding.hpp"
#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

// A coordinator that ticks four senders off a set, in ways that the state can keep and in some that it
// cannot.
std::string randomTicking(std::uint64_t seed) {
  Random random(seed);
  const auto any = [&](const std::vector<std::string>& forms) { return forms[random.below(forms.size())]; };
  const bool gathers = random.below(2) == 0;
  const std::string waiting = gathers ? "{1..4} - S" : "S";
  const std::string ticked = gathers ? "S + {i}" : "S - {i}";
  const std::string start = gathers ? "{}" : "{1..4}";
  const auto next = [&] {
    if (random.below(2) == 0) return "W(" + ticked + ")";
    return any({"W(S)", "0", "W(" + start + ")", "k(i)!no; W(" + ticked + ")",
                "(k(i)!no + timeout); W(" + ticked + ")", "(k(i)!no; W(S) + timeout; W(" + ticked + "))",
                "V(" + ticked + ")", "W({i})", "W(S - {1})",
                "(if i in " + ticked + " then 0 else W(" + ticked + "))",
                "(k(j in 1..4)?no; V({j})); W(" + ticked + ")", "(if i == 2 then 0 else W(" + ticked + "))"});
  };
  const auto branch = [&](const std::string& label) {
    const std::string rest = "?" + label + "; " + next();
    if (random.below(4) > 0) return "k(i in " + waiting + ")" + rest;
    return any({"(sum i in " + waiting + ": k(i)" + rest + ")",
                "(sum i in " + waiting + " if i > 1: k(i)" + rest + ")",
                "(sum i in " + waiting + ": k(5 - i)" + rest + ")", "k(i in 1..4)" + rest});
  };
  const bool crashes = random.below(4) == 0;
  std::string text = "W(S) = if " + waiting + " == {} then " + any({"0", "Done", "W(" + start + ")"}) +
                     " else " + branch("yes");
  if (random.below(2) == 0) text += " + " + branch("no");
  if (crashes) text += " + " + branch("crash");
  if (random.below(4) == 0) text += " + " + any({"timeout; 0", "k(1)!no; Done"});
  text += "\nV(S) = k(i in " + waiting + ")?no; W(" + any({"S", ticked}) + ")\nDone = 0\n";
  text += "c[W(" + start + ")] || for i in 1..4: k(i)[if i == 1 then c!yes; " + any({"0", "c!yes", "c!no"}) +
          " else if i == 2 then (c!yes + c!no) else c!yes]\n";
  return text + (crashes ? "may crash k(2)\n" : "") + "assert never c at " +
         any({"Done", "V", "W(*)", "W({1, 2})"});
}

// The steps, and all else that a verdict can depend on.
std::pair<Trace, std::vector<bool>> lookOf(const Lts& lts, const State& state,
                                           std::vector<Successor>& successors) {
  allMoves(lts, {0, state}, successors);
  std::pair<Trace, std::vector<bool>> look;
  for (const Successor& successor : successors) look.first.push_back(successor.step);
  for (const Located& located : lts.setup().session().network) {
    look.second.push_back(lts.busy(state, located.participant));
    look.second.push_back(lts.finished(state, located.participant));
  }
  look.second.push_back(TruthOf(lts, lts.setup().modelling().assertions.at(0).formula)(state) == Truth::Yes);
  return look;
}

TEST_CASE("A set that the state keeps gives the runs of the family written out", "[property]") {
  std::uint64_t compared = 0;
  for (std::uint64_t seed = 0; seed < samples(60); ++seed) {
    const std::string text = randomTicking(seed);
    CAPTURE(seed, text);
    Budget budget;
    const std::optional<Document> keeping = read(text, {}, budget, {.keepSets = KeepSets::Always}).document;
    const std::optional<Document> written = read(text, {}, budget).document;
    if (!keeping || !keeping->session.modelling.keepsSets) continue;
    REQUIRE(written);
    if (keeping->session.names.labels != written->session.names.labels) continue;
    Semantics one(keeping->session, budget);
    Semantics other(written->session, budget);
    InternTable<4> seen(budget);
    for (std::vector work{std::pair(one.lts().initial(), other.lts().initial())}; !work.empty();) {
      const auto [kept, plain] = work.back();
      work.pop_back();
      if (!seen.intern({index(kept.network), index(kept.queue), index(plain.network), index(plain.queue)})
               .fresh ||
          seen.size() > 400)
        continue;
      std::vector<Successor> afterKept;
      std::vector<Successor> afterPlain;
      REQUIRE((lookOf(one.lts(), kept, afterKept) == lookOf(other.lts(), plain, afterPlain)));
      for (std::size_t at = 0; at < afterKept.size(); ++at)
        work.emplace_back(afterKept[at].node.state, afterPlain[at].node.state);
    }
    ++compared;
  }
  if (samples(0) != 0) WARN("compared " << compared);
  CHECK(compared >= 8);
}

}  // namespace
}  // namespace racetrack::testing
