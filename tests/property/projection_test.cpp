#include <map>

#include "support/ask.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

namespace racetrack::testing {
namespace {

Reply implementing(Reply options = Reply::object()) {
  options.update({{"races", "stable"}, {"fair", true}, {"maxStates", 50000}});
  return options;
}

// Equations `G0` to `Gn`, mostly of arrows. With `loose`, sends and reads also stand apart, among dead
// branches.
std::string randomProtocol(std::uint64_t seed, bool loose) {
  Random random(seed);
  const std::size_t roles = 3 + random.below(2);
  const std::size_t size = 2 + random.below(5);
  const auto role = [&](std::size_t number) { return std::string(1, "pqrs"[number % roles]); };
  std::string text;
  for (std::size_t node = 0; node < size; ++node) {
    const auto next = [&] {
      const std::size_t target = random.below(3) == 0 ? random.below(size + 1) : node + 1;
      return target == size ? "End" : "G" + std::to_string(target);
    };
    const std::size_t sender = random.below(roles);
    std::string branches;
    for (std::size_t i = 0, count = 1 + random.below(2); i < count; ++i) {
      const std::size_t receiver = sender + 1 + random.below(roles - 1);
      const std::string label = i == 0 ? "a" : "b";
      const std::string other = role(receiver + 1 + random.below(roles - 1));
      const std::string read = role(sender) + "." + label;
      branches += (i == 0 ? "" : ", ") + role(receiver) + "." + label + "; ";
      switch (loose ? random.below(8) : 3) {
        case 0:
          branches += role(receiver) + "?{" + read + "; " + next() + ", " + other + ".c; " + next() + "}";
          break;
        case 1:
          branches += other + "!" + role(receiver) + ".c; " + role(receiver) + "?{" + read + "; " +
                      role(receiver) + "?" + other + ".c; ";
          branches += next();
          branches += ", " + other + ".c; " + role(receiver) + "?" + read + "; " + next() + "}";
          break;
        case 2: branches += next(); break;
        default: branches += role(receiver) + "?" + read + "; " + next();
      }
    }
    text += "G" + std::to_string(node) + " = " + role(sender) + "!{" + branches + "}\n";
  }
  return text + "G0\n";
}

void checkProjection(const std::string& protocol, const Reply& projected, std::uint64_t seed) {
  const std::string document = projected.at("document");
  CAPTURE(document);
  REQUIRE(verdictOf("check", document, implementing()) == "typed");
  REQUIRE(verdictOf("check", projected.at("inserted"), implementing()) == "typed");
  REQUIRE(verdictOf("verify", document, {{"maxStates", 5000}}) != "locked");
  REQUIRE(projected.at("optional").empty() == (document.find("??") == std::string::npos));

  // The type alone follows a run of the processes, in whatever order they take its steps.
  const Reply trace = ask("run", document, {{"seed", seed}, {"steps", 1 + seed % 10}}).at("trace");
  CAPTURE(trace);
  const Reply followed = ask("step", protocol, implementing({{"trace", trace}}));
  REQUIRE(followed.at("status") != 2);
}

// Those who are left waiting are those whom the processes lock, once their marks are gone.
const char* checkWaiting(const std::string& protocol, const Reply& projected) {
  const Reply strict = ask("project", protocol, {{"maxStates", 50000}});
  std::string unmarked = projected.at("document");
  for (std::size_t at = 0; (at = unmarked.find("??")) != std::string::npos;) unmarked.erase(at, 1);
  const Reply locked = ask("properties", unmarked, {{"maxStates", 5000}}).value("locked", Reply());
  if (!locked.is_null()) REQUIRE(strict.value("waiting", Reply::array()) == locked);
  if (strict.at("verdict") == "implementable") return "nobody waits";
  REQUIRE(strict.at("verdict") == "left-waiting");
  const Reply reached = ask("step", unmarked, {{"trace", strict.at("trace")}, {"followType", false}});
  REQUIRE(reached.at("status") == 0);
  REQUIRE(!reached.at("witness").contains(strict.at("participant").get<std::string>()));
  return "somebody waits";
}

TEST_CASE("A projection is typed by its protocol, and runs as that allows", "[property][project]") {
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t seed = 1; seed <= samples(300); ++seed) {
    const std::string protocol = randomProtocol(seed, seed % 2 == 0);
    CAPTURE(seed, protocol);
    const Reply projected = ask("project", protocol, lenient({{"maxStates", 50000}}));
    const std::string verdict = projected.at("verdict");
    REQUIRE(verdict != "error");
    REQUIRE((verdict != "unknown" || seed % 2 == 0));
    ++tally[projected.value("reason", verdict)];
    if (verdict != "implementable") continue;
    checkProjection(protocol, projected, seed);
    ++tally[checkWaiting(protocol, projected)];
  }
  for (const char* outcome :
       {"implementable", "uninformed", "race", "stuck", "somebody waits", "nobody waits"})
    CHECK(tally[outcome] > 0);
  if (samples(0) != 0) WARN(Reply(tally).dump());
}

TEST_CASE("Projecting a type that a session has gives a session of that type", "[property][project]") {
  std::uint64_t typed = 0;
  const auto checkProjects = [&](const std::string& judgement) {
    CAPTURE(judgement);
    const Reply projected = ask("project", judgement, lenient());
    REQUIRE(projected.at("verdict") == "implementable");
    REQUIRE(verdictOf("check", projected.at("document"), implementing()) == "typed");
    ++typed;
  };
  for (std::uint64_t seed = 1; seed <= samples(100); ++seed) {
    const Reply rules = seed % 2 == 0 ? implementing() : Reply::object();
    Reply brief = rules;
    brief["maxStates"] = 5000;
    const Reply inferred = ask("infer", randomSession(seed).text(), brief);
    if (inferred.at("verdict") == "typed") checkProjects(inferred.at("document"));
    brief["alternative"] = false;
    if (verdictOf("check", randomJudgement(seed), brief) == "typed") checkProjects(randomJudgement(seed));
  }
  CHECK(typed > samples(100) / 4);
}

}  // namespace
}  // namespace racetrack::testing
