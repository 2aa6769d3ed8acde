#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "cli/program.hpp"
#include "cli/system.hpp"

namespace racetrack::cli {
namespace {

// Another program may have left a shared pipe or terminal non-blocking.
bool shouldRetry(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && poll(&wanted, 1, -1) >= 0);
}

}  // namespace

Input::Input(const std::string& path)
    : descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY)) {
  if (descriptor_ < 0) throw SystemError(std::strerror(errno));
}

Input::~Input() {
  if (descriptor_ != STDIN_FILENO) close(descriptor_);
}

std::string Input::read() const {
  std::array<char, 1U << 16U> buffer;
  for (;;) {
    const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
    if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
    if (!shouldRetry(descriptor_, POLLIN)) throw SystemError(std::strerror(errno));
  }
}

std::optional<std::vector<std::string>> filesIn(const std::string& path) {
  std::error_code failure;
  const std::filesystem::directory_iterator entries(path, failure);
  if (failure) return std::nullopt;
  std::vector<std::string> names;
  for (const std::filesystem::directory_entry& entry : entries) {
    if (!entry.is_directory(failure)) names.push_back(entry.path().filename());
  }
  return names;
}

void write(Stream stream, std::string_view text) {
  const int descriptor = static_cast<int>(stream);
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(count);
    } else if (!shouldRetry(descriptor, POLLOUT)) {
      throw SystemError(std::strerror(errno));
    }
  }
}

bool isTerminal(Stream stream) { return isatty(static_cast<int>(stream)) == 1; }

std::string environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::size_t columnsForProgress() {
  winsize size{};
  if (tcgetpgrp(STDERR_FILENO) != getpgrp() || ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) return 0;
  return size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace racetrack::cli

int main(int count, char** arguments) {
  // The caller may have left it ignored, and a closed pipe is to end the program quietly.
  std::signal(SIGPIPE, SIG_DFL);
  return racetrack::cli::runProgram({arguments + std::min(count, 1), arguments + count});
}
