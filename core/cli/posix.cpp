#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <future>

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

// A line that wraps could not be rubbed out, and a job in the background has no say on the terminal.
void showProgress(const std::string& line) {
  winsize size{};
  if (tcgetpgrp(STDERR_FILENO) != getpgrp() || ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) return;
  if (size.ws_col == 0 || line.size() < size.ws_col) write(Stream::Error, "\r\x1b[K" + line);
}

void showClockUntil(const std::future<void>& done, const std::string& label) {
  int seconds = 0;
  while (done.wait_for(std::chrono::seconds(1)) == std::future_status::timeout) {
    showProgress(label + " … " + std::to_string(++seconds) + " s");
  }
  if (seconds > 0) showProgress("");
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

void withProgress(const std::string& label, const std::function<void()>& work) {
  // The clock has the new thread, since the work needs the main thread's larger stack. The promise is
  // destroyed first, which stops the clock however the work ends.
  std::future<void> clock;
  std::promise<void> working;
  clock = std::async(std::launch::async | std::launch::deferred, showClockUntil, working.get_future(), label);
  work();
}

}  // namespace racetrack::cli

int main(int count, char** arguments) {
  // The caller may have left it ignored, and a closed pipe is to end the program quietly.
  std::signal(SIGPIPE, SIG_DFL);
  return racetrack::cli::runProgram({arguments + std::min(count, 1), arguments + count});
}
