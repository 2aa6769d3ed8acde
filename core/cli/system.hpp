#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// What the command line needs of the place where it runs. posix.cpp provides it for the native program, and
// wasm/npm/system.cpp for Node.
namespace racetrack::cli {

enum class Stream : std::uint8_t { Out = 1, Error = 2 };

// Its text is the system's reason, such as "No such file or directory".
struct SystemError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A file, or standard input if the path is `-`. Each call throws SystemError.
class Input {
 public:
  explicit Input(const std::string& path);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  // What has come so far, after waiting for something. Empty at the end.
  [[nodiscard]] std::string read() const;

 private:
  int descriptor_;
};

// The names of a folder's entries that are no folders, in any order. Nothing if the path is not that of a
// folder that can be listed.
std::optional<std::vector<std::string>> filesIn(const std::string& path);

// Throws SystemError. If the reader of a pipe has left, the program ends without a word.
void write(Stream stream, std::string_view text);

bool isTerminal(Stream stream);

// Empty if it is not set.
std::string environmentVariable(const char* name);

// Of the terminal on standard error, or the usual 80 if it does not say. 0 for a job in the background, which
// has no say on it.
std::size_t columnsForProgress();

}  // namespace racetrack::cli
