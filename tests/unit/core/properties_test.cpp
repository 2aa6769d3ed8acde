#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

Reply racesOf(const std::string& text) {
  const Reply answer = ask("properties", text);
  CHECK(answer.at("status") == 0);
  Reply races = Reply::array();
  for (const Reply& race : answer.at("races")) {
    races.push_back({race.at("participant"), race.at("kind"), race.at("locks"), race.at("passesOver")});
    CHECK(race.at("sides").size() == 2);
    for (const Reply& side : race.at("sides")) {
      Reply trace = side.at("trace");
      for (const Reply& step : side.value("cycle", Reply::array())) trace.push_back(step);
      CHECK(trace.at(side.at("at").get<std::size_t>()) == side.at("step"));
      CHECK(ask("step", text, {{"trace", trace}, {"followType", false}}).at("status") == 0);
    }
  }
  return races;
}

TEST_CASE("The paper's races get the paper's names", "[properties]") {
  CHECK(racesOf(caseText("paper/confluent-race")) == Reply::parse(R"([["r", "confluent", false, []]])"));
  CHECK(racesOf(caseText("paper/fake-race")) == Reply::parse(R"([["r", "fake", false, []]])"));
  CHECK(racesOf(caseText("paper/dangerous-race")) == Reply::parse(R"([["r", "decisive", true, []]])"));
  CHECK(racesOf(caseText("beyond/shared-server")) ==
        Reply::parse(R"([["s", "decisive", false, ["c1", "c2"]]])"));
}

TEST_CASE("Properties are settled where the states are infinitely many", "[properties]") {
  const std::string race = caseText("paper/confluent-race-recursive");
  CHECK(racesOf(race) == Reply::parse(R"([["r", "confluent", false, []]])"));
  const Reply answer = ask("properties", race);
  CHECK(
      answer.at("bounds") ==
      Reply::parse(
          R"([{"from": "p", "to": "r", "most": "unbounded"}, {"from": "q", "to": "r", "most": "unbounded"}])"));
  CHECK(answer.at("terminates") == false);
  CHECK(answer.at("orphanFree") == true);
  CHECK(answer.at("evidence").at("unbounded").size() == 2);

  const Reply behind =
      ask("properties", "P = q!a; P\nQ = p?a; Q + p?b; r!x\np[r!go; P] || q[Q] || r[p?go; q?x]");
  CHECK(behind.at("locked") == Reply{"r"});
  CHECK(behind.at("deadlockFree") == true);
  CHECK(behind.at("bounds").at(1).at("most") == 1);
  CHECK(behind.at("unused").size() == 3);
  CHECK(racesOf("P = r!a; P\nR = p?a; R + q?b; R\np[P] || q[r!b] || r[R]") ==
        Reply::parse(R"([["r", "confluent", false, ["q"]]])"));
}

TEST_CASE("A branch is unused where it is written, though its twin is taken", "[properties]") {
  const Reply unused = ask("properties", "p[q!a; q?k] || q[p?a; p!k + p?b; p!k]").at("unused");
  REQUIRE(unused.size() == 2);
  CHECK(unused.at(0).at("column") == 29);
  CHECK(unused.at(1).at("column") == 34);
}

TEST_CASE("What the budget does not settle is null, and the rest is still answered", "[properties]") {
  const Reply answer = ask("properties", caseText("beyond/auction"), {{"maxStates", 20}});
  CHECK(answer.at("status") == 3);
  CHECK(answer.at("limit").at("resource") == "states");
  CHECK(answer.at("bounds").is_null());
  CHECK(answer.at("locked").is_null());
  CHECK(!answer.at("races").empty());
}

TEST_CASE("The generated sessions have their properties", sharedTags()) {
  for (const Reply& line : sharedLines("cases/beyond.jsonl")) {
    if (!line.contains("properties")) continue;
    CAPTURE(line.at("text"));
    Reply expected = line.at("properties");
    Reply answer = ask("properties", line.at("text"));
    for (Reply& race : answer.at("races")) {
      for (const char* extra : {"spans", "dangerous", "message", "sides"}) race.erase(extra);
    }
    for (Reply* races : {&answer.at("races"), &expected.at("races")}) std::sort(races->begin(), races->end());
    for (const auto& field : expected.items()) CHECK(answer.at(field.key()) == field.value());
  }
}

TEST_CASE("A loop that only drains a queue passes nobody over", "[properties]") {
  const Reply answer =
      ask("properties", "P0 = r?a; q!b  P1 = p?b + r?b; P1  P2 = p!a (+) q!b; P2  p[P0] || q[P1] || r[P2]",
          {{"maxStates", 20000}});
  REQUIRE(answer.at("status") == 0);
  CHECK(answer.at("races").at(0).at("passesOver") == Reply::array());
}

TEST_CASE("A race is found to be dangerous or not while somebody floods and somebody is locked",
          "[properties]") {
  const auto locks = [](const std::string& reader) {
    const std::string rest = " || p[A] || r[B] || w[s?never]  A = s!a; A  B = s!b; B";
    return ask("properties", "S = " + reader + "  s[S]" + rest, {{"maxStates", 20000}})
        .at("races")
        .at(0)
        .at("locks");
  };
  CHECK(locks("p?a; p?b + r?b; p?a; S") == true);
  CHECK(locks("p?a; S + r?b; S") == false);
}

}  // namespace
}  // namespace racetrack::testing
