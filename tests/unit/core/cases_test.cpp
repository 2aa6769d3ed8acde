#include <set>
#include <sstream>

#include "support/ask.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

namespace fs = std::filesystem;

Reply askFor(const std::string& key, const std::string& text) {
  const auto has = [&](const char* part) { return key.find(part) != std::string::npos; };
  if (!has("stable") && !has("fair") && !has("no-orphans")) return ask(key, text);
  return ask(has("infer") ? "infer" : "check", text,
             {{"races", has("stable") ? "stable" : "inactive"},
              {"fair", has("fair")},
              {"noOrphans", has("no-orphans")}});
}

// Every trace that an answer prints must be one that `step` takes.
void checkReplays(const std::string& text, const Reply& evidence) {
  if (!evidence.contains("trace")) return;
  std::vector<Reply> continuations{evidence.value("cycle", Reply::array())};
  const Reply waking = evidence.value("waking", Reply::array());
  if (waking.is_array()) continuations.push_back(waking);
  if (waking.is_object()) continuations.insert(continuations.end(), waking.begin(), waking.end());
  for (const Reply& more : continuations) {
    Reply trace = evidence.at("trace");
    trace.insert(trace.end(), more.begin(), more.end());
    CHECK(ask("step", text, {{"trace", trace}, {"followType", false}}).at("status") == 0);
  }
}

void checkExpectations(const std::string& text, const Reply& expectations) {
  for (const auto& entry : expectations.items()) {
    CAPTURE(entry.key());
    const Reply answer = askFor(entry.key(), text);
    CHECK(answer.at("verdict") == entry.value());
    checkReplays(text, answer);
    for (const Reply& failure : answer.value("failures", Reply::array())) checkReplays(text, failure);
  }
}

TEST_CASE("Every case gives the verdicts of its expect line", "[cases]") {
  std::size_t count = 0;
  for (const fs::directory_entry& entry :
       fs::recursive_directory_iterator(RACETRACK_SOURCE_DIR "/tests/cases")) {
    // A dialect may need a fix first, and has a test of its own.
    if (entry.path().extension() != ".session" || entry.path().parent_path().filename() == "dialects")
      continue;
    CAPTURE(entry.path());
    const std::string text = contentsOf(entry.path());
    const std::size_t start = text.find("// expect ");
    REQUIRE(start != std::string::npos);
    std::istringstream line(text.substr(start, text.find('\n', start) - start));
    Reply expectations;
    for (std::string word; line >> word;) {
      if (const std::size_t sign = word.find('='); sign != std::string::npos)
        expectations[word.substr(0, sign)] = word.substr(sign + 1);
    }
    REQUIRE(!expectations.empty());
    checkExpectations(text, expectations);
    ++count;
  }
  CHECK(count >= 57);
}

TEST_CASE("The generated sessions give their verdicts and enabled steps", sharedTags()) {
  for (const Reply& line : sharedLines("cases/generated.jsonl")) {
    const std::string text = line.at("text");
    CAPTURE(text);
    checkExpectations(text, line.at("expect"));
    const Reply& expected = line.at("step");
    const Reply stepped = ask("step", text, {{"trace", expected.at("trace")}});
    for (const char* side : {"session", "type"}) {
      CAPTURE(side);
      REQUIRE(stepped.at(side).is_null() == expected.at(side).is_null());
      if (!expected.at(side).is_null())
        CHECK(stepped.at(side).get<std::set<std::string>>() ==
              expected.at(side).get<std::set<std::string>>());
    }
  }
}

TEST_CASE("The generated sessions with marks and loops give their verdicts", sharedTags()) {
  for (const Reply& line : sharedLines("cases/beyond.jsonl")) {
    CAPTURE(line.at("text"));
    checkExpectations(line.at("text"), line.at("expect"));
  }
}

TEST_CASE("The corpus gives its verdicts, and no question about it is left open", sharedTags()) {
  for (const Reply& line : sharedLines("corpus/expected.jsonl")) {
    CAPTURE(line);
    const std::string text =
        contentsOf(RACETRACK_SOURCE_DIR "/../shared/corpus/" + line.at("file").get<std::string>());
    if (line.contains("refused")) {
      CHECK(verdictOf("check", text) == "error");
      continue;
    }
    checkExpectations(text, line.at("expect"));
    for (const char* key : {"infer", "infer-stable", "verify"}) {
      if (!line.at("expect").contains(key)) CHECK(askFor(key, text).at("status") <= 1);
    }
  }
}

}  // namespace
}  // namespace racetrack::testing
