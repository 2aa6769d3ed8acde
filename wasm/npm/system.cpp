#include "cli/system.hpp"

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include "cli/program.hpp"

// The command line's system under Node: each call goes to the `host` of cli.ts.
namespace racetrack::cli {
namespace {

using emscripten::val;

val host() { return val::module_property("host"); }

// A JavaScript exception would unwind past C++ handlers, so the host returns the reason as a string.
val unlessFailed(val result) {
  if (result.isString()) throw SystemError(result.as<std::string>());
  return result;
}

int run(const val& arguments) { return runProgram(emscripten::vecFromJSArray<std::string>(arguments)); }

}  // namespace

Input::Input(const std::string& path) : descriptor_(unlessFailed(host().call<val>("open", path)).as<int>()) {}

Input::~Input() { host().call<void>("close", descriptor_); }

std::string Input::read() const {
  return unlessFailed(host().call<val>("read", descriptor_)).as<std::string>();
}

std::optional<std::vector<std::string>> filesIn(const std::string& path) {
  const val names = host().call<val>("filesIn", path);
  if (names.isNull()) return std::nullopt;
  return emscripten::vecFromJSArray<std::string>(names);
}

void write(Stream stream, std::string_view text) {
  const val bytes(
      emscripten::typed_memory_view(text.size(), reinterpret_cast<const unsigned char*>(text.data())));
  unlessFailed(host().call<val>("write", static_cast<int>(stream), bytes));
}

bool isTerminal(Stream stream) { return host().call<bool>("isTerminal", static_cast<int>(stream)); }

std::string environmentVariable(const char* name) {
  return host().call<std::string>("environmentVariable", std::string(name));
}

std::size_t columnsForProgress() { return host().call<std::size_t>("columnsForProgress"); }

EMSCRIPTEN_BINDINGS(racetrack_cli) { emscripten::function("run", &run); }

}  // namespace racetrack::cli
