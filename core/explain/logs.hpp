#pragma once

#include <string>
#include <vector>

// The sentences of `monitor`. Names and steps come in backticks.
namespace racetrack {

struct LogSize {
  std::uint64_t events = 0;
  std::size_t conversations = 0;  // 0 if the log is not split.
  std::size_t unfinished = 0;
};

std::string whyConforms(const LogSize& size, const std::vector<std::string>& busy);
std::string aboutFailuresAssumed(std::uint64_t count, const std::vector<std::string>& failures);

// `stranger` is a name in it that the session does not have, if there is one. `own` are its sender's sends.
std::string whyDeviates(const std::string& message, const std::string& sender, const std::string& stranger,
                        const std::vector<std::string>& own);

}  // namespace racetrack
