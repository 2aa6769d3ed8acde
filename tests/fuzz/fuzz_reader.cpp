// A libFuzzer target for one format, which the build names in RACETRACK_FUZZ_READER and RACETRACK_FUZZ_FROM.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "api/racetrack.hpp"
#include "unit/read/read_promises.hpp"

namespace {

using namespace racetrack;

[[noreturn]] void fail(const std::string& finding) {
  std::fprintf(stderr, "finding: %s\n", finding.c_str());
  std::abort();
}

// With so few states every request ends at once, unless the product has a bug.
Status answer(const std::string& text, const char* command, const char* to = "") {
  Request request;
  request.command = command;
  request.text = text;
  request.from = RACETRACK_FUZZ_FROM;
  request.to = to;
  request.maxStates = 200;
  request.maxMemory = 64;
  request.steps = 20;
  const Response response = respond(request);
  if (response.status == Status::Bug) fail(std::string(command) + " " + to + ": " + response.json);
  return response.status;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  const std::string broken = reading::brokenPromise(text, &RACETRACK_FUZZ_READER);
  if (!broken.empty()) fail(broken);
  if (answer(text, "read") == Status::BadInput) return 0;

  answer(text, "project");
  const Status typing = answer(text, "check");
  if (answer(text, "verify") == Status::Fails && typing == Status::Holds) fail("typed, and yet locked");
  // One more request, picked by the length, keeps each run short.
  constexpr std::array<std::array<const char*, 2>, 8> kOthers = {{{"convert", "session"},
                                                                  {"convert", "latex"},
                                                                  {"convert", "dot"},
                                                                  {"convert", "kmc"},
                                                                  {"convert", "promela"},
                                                                  {"derive", ""},
                                                                  {"depth", ""},
                                                                  {"run", ""}}};
  const auto [command, to] = kOthers[size % kOthers.size()];
  answer(text, command, to);
  return 0;
}
