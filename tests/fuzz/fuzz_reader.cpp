// A libFuzzer target for one format, which the build names in RACETRACK_FUZZ_READER and RACETRACK_FUZZ_FROM.
#include <cstdio>
#include <cstdlib>
#include <string>

#include "api/commands.hpp"
#include "unit/read/read_promises.hpp"

namespace {

using namespace racetrack;

[[noreturn]] void fail(const std::string& finding) {
  std::fprintf(stderr, "finding: %s\n", finding.c_str());
  std::abort();
}

Request requestFor(std::string_view command) {
  Request request;
  request.command = command;
  return request;
}

// Each command, with each value of each option of its own that has choices.
std::vector<Request> allRequests() {
  std::vector<Request> all;
  for (const Command& command : commands()) {
    bool needsChoice = false;
    for (const Option& option : options()) {
      if (option.choices == nullptr || !namesCommand(option.commands, command.name)) continue;
      needsChoice = needsChoice || option.required;
      for (const std::string_view choice : option.choices())
        all.emplace_back(requestFor(command.name)).*std::get<std::string Request::*>(option.field) = choice;
    }
    if (!needsChoice) all.push_back(requestFor(command.name));
  }
  return all;
}

// With so few states every request ends at once, unless the product has a bug.
Status answer(const std::string& text, Request request) {
  request.text = text;
  request.from = RACETRACK_FUZZ_FROM;
  request.maxStates = 200;
  request.maxMemory = 64;
  request.steps = 20;
  const Response response = respond(request);
  if (response.status == Status::Bug) fail(request.command + " " + request.to + ": " + response.json);
  return response.status;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  const std::string broken = reading::brokenPromise(text, &RACETRACK_FUZZ_READER);
  if (!broken.empty()) fail(broken);
  if (answer(text, requestFor("read")) == Status::BadInput) return 0;

  answer(text, requestFor("project"));
  const Status typing = answer(text, requestFor("check"));
  if (answer(text, requestFor("verify")) == Status::Fails && typing == Status::Holds)
    fail("typed, and yet locked");
  // One more request, picked by the text, keeps each run short.
  static const std::vector<Request> kRequests = allRequests();
  const std::size_t pick = std::hash<std::string>{}(text);
  Request request = kRequests[(pick >> 4U) % kRequests.size()];
  request.races = (pick & 1U) != 0 ? "stable" : "inactive";
  request.noOrphans = (pick & 2U) != 0;
  request.fair = (pick & 4U) != 0;
  request.ignoreData = (pick & 8U) != 0;
  if (request.ignoreData) request.optional = {"*"};
  answer(text, request);
  return 0;
}
