#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

constexpr const char* kExercise =
    "let n = 1\nS = c?get; (c!yes + c!no)\nc[C] || s[S]\nassert finally c finished\n";

Reply marked(const std::string& answer) {
  return ask("check", answer, {{"other", kExercise}, {"paper", true}, {"files", {"answer", "exercise"}}});
}

TEST_CASE("A right answer passes however it is written", "[exercise]") {
  const std::string answer = GENERATE(
      as<std::string>{}, "C = s!get; (s?yes + s?no)", "C = s!get; Wait\nWait = s?{no; 0, yes; end}",
      "\xEF\xBB\xBF// mine\r\nC := s!get; s?*;\r\n", "where C = s!get; (s?yes ⊕ s?no). // no line end");
  CAPTURE(answer);
  CHECK(marked(answer).at("verdict") == "typed");
}

TEST_CASE("No answer changes the question", "[exercise]") {
  const auto [answer, code, file] = GENERATE(table<std::string, std::string, std::string>({
      {"C = s!get; (s??yes)", "beyond-paper", "answer"},
      {"C = s!get; (s?yes + timeout)", "beyond-paper", "answer"},
      {"C = 0\nS = 0", "duplicate-name", "answer"},
      {"C = 0\nc[0] || s[0]", "changes-exercise", "answer"},
      {"C = 0\nN = c[0]", "changes-exercise", "answer"},
      {"C = 0\nmay crash c", "changes-exercise", "answer"},
      {"C = 0\nlet m = 2", "changes-exercise", "answer"},
      {"or n == 1\nC = 0", "changes-exercise", "answer"},
      {"C = 0\ntimeout = 0", "changes-exercise", "answer"},
      {"C = 0 /*", "unclosed-comment", "answer"},
      {"", "undefined-name", "exercise"},
  }));
  CAPTURE(answer);
  const Reply error = marked(answer).at("diagnostics").at(0);
  CHECK(error.at("code") == code);
  CHECK(error.at("file") == file);
  CHECK(error.at("line") <= 3);
}

TEST_CASE("An exercise that would pass any answer, or a switch beside the paper, is refused", "[exercise]") {
  const auto codeOf = [](const Reply& answer) { return answer.at("diagnostics").at(0).at("code"); };
  CHECK(codeOf(ask("check", "P = q!a", {{"other", "p -> q : a"}})) == "unused-answer");
  CHECK(codeOf(ask("check", "|| x[c!a]  C = 0", {{"other", "c[C]"}})) == "changes-exercise");
  CHECK(codeOf(ask("check", "p[0]", {{"paper", true}, {"fair", true}})) == "beyond-paper");
  CHECK(codeOf(ask("check", "p[0]", {{"locked", "3-1"}})) == "usage");
  CHECK(verdictOf("check", "p[P] || q[p?a]", {{"other", "P = q!a"}}) == "typed");
}

TEST_CASE("An answer cannot put its own type in the exercise's place", "[exercise]") {
  const Reply exercise{{"other", "G = c->s:get\nc[C] || s[S]"}};
  CHECK(verdictOf("check", "C = s!get  S = c?get", exercise) == "typed");
  const std::string answer =
      GENERATE("C = s!x  S = c?x  H = if 1 == 2 then G else c->s:x",
               "C = s!hi; s!get  S = c?hi; c?get  H = c->s:hi; G", "C = if 1 == 2 then G else s!x  S = c?x");
  CAPTURE(answer);
  CHECK(ask("check", answer, exercise).at("status") == 2);
}

TEST_CASE("Places and fixes are those of the text that they are in", "[exercise]") {
  const Reply answer = marked("// é\nC = s!gett; (s?yes + s?no)");
  const Reply own = answer.at("diagnostics").at(1);
  CHECK(own.at("file") == "answer");
  CHECK(own.at("line") == 2);
  CHECK(own.at("from") == 9);
  CHECK(own.at("fix").at("text") == "// é\nC = s!get; (s?yes + s?no)");
  CHECK(answer.at("diagnostics").at(0).at("file") == "exercise");
  CHECK(!answer.at("diagnostics").at(0).contains("fix"));
}

TEST_CASE("Locked lines are an exercise within one text", "[exercise]") {
  const Reply locked{{"locked", "2,4-5"}};
  const auto text = [](const std::string& above, const std::string& below) {
    return above + "\nQ = p?a\n" + below + "\np[P] ||\nq[Q]";
  };
  CHECK(verdictOf("verify", text("P = q!a", ""), locked) == "lock-free");
  CHECK(ask("verify", text("P = q!a", ""), {{"locked", "2,6"}}).at("diagnostics").at(0).at("code") ==
        "no-such-line");
  CHECK(ask("verify", text("P = 0 /*", "*/ Q = 0"), locked).at("diagnostics").at(0).at("code") ==
        "changes-exercise");
  CHECK(ask("verify", text("```\np[0]\n```", ""), {{"locked", "4,6-7"}}).at("diagnostics").at(0).at("code") ==
        "changes-exercise");
  CHECK(ask("verify", text("P = q!b", "+ p?b"), locked).at("diagnostics").at(0).at("code") ==
        "changes-exercise");
}

}  // namespace
}  // namespace racetrack::testing
