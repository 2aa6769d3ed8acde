#include "support/ask.hpp"

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "api/racetrack.hpp"
#include "support/catch.hpp"

namespace racetrack::testing {
namespace {

Session sessionOf(const std::string& text, Budget& budget) {
  Reading reading = read(text, {}, budget);
  if (!reading.document) throw std::runtime_error(reading.diagnostics.front().message + "\n" + text);
  return std::move(reading.document->session);
}

}  // namespace

Reply ask(const std::string& command, const std::string& text, Reply options) {
  options["command"] = command;
  options["text"] = text;
  const Response response = respondToJson(options.dump());
  if (response.status == Status::Bug) FAIL(response.json << "\n" << options.dump() << "\n" << text);
  return Reply::parse(response.json);
}

std::string verdictOf(const std::string& command, const std::string& text, Reply options) {
  return ask(command, text, std::move(options)).at("verdict");
}

Reply lenient(Reply options) {
  options.update({{"optional", "*"}, {"ignoreData", true}});
  return options;
}

std::string contentsOf(const std::filesystem::path& file) {
  const std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

std::string caseText(const std::string& name) {
  return contentsOf(RACETRACK_SOURCE_DIR "/tests/cases/" + name + ".session");
}

const char* sharedTags() {
  static const bool kThere = [] {
    const bool there = std::filesystem::exists(RACETRACK_SOURCE_DIR "/../shared/cases");
    if (!there) std::puts("SKIPPED: the tests tagged [shared], since ../shared is not here");
    return there;
  }();
  return kThere ? "[shared]" : "[.][shared]";
}

std::vector<Reply> sharedLines(const std::string& name) {
  std::ifstream file(RACETRACK_SOURCE_DIR "/../shared/" + name);
  std::vector<Reply> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(Reply::parse(line));
  INFO(name);
  REQUIRE(!lines.empty());
  return lines;
}

Opened::Opened(const std::string& text, Limits limits)
    : budget(limits), semantics(sessionOf(text, budget), budget) {}

}  // namespace racetrack::testing
