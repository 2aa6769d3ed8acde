#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "read/read.hpp"
#include "semantics/semantics.hpp"

namespace racetrack::testing {

using Reply = nlohmann::json;

// The API's answer. A bug of ours, status 4, fails the test here.
Reply ask(const std::string& command, const std::string& text, Reply options = Reply::object());
std::string verdictOf(const std::string& command, const std::string& text, Reply options = Reply::object());

// The options, with every role optional and no heed to conditions on data.
Reply lenient(Reply options = Reply::object());

std::string contentsOf(const std::filesystem::path& file);
// Such as "paper/fake-race".
std::string caseText(const std::string& name);
// For a test that needs ../shared. Without that folder they hide it, and say so: Catch2 2 has no SKIP.
const char* sharedTags();
// The lines of a file in ../shared.
std::vector<Reply> sharedLines(const std::string& name);

// A document opened below the API.
struct Opened {
  explicit Opened(const std::string& text, Limits limits = {});

  const Session& session() { return semantics.setup().session(); }

  Budget budget;
  Semantics semantics;
};

// To compare the answers of commands that heed different switches.
inline Reply withoutOptions(Reply answer) {
  answer.erase("options");
  return answer;
}

}  // namespace racetrack::testing
