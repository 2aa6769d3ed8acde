#pragma once

#include <string>
#include <vector>

#include "api/racetrack.hpp"

namespace racetrack::cli {

struct Invocation {
  Request request;                 // All but the texts.
  std::vector<std::string> files;  // Each gets an answer.
  std::string newer;               // For compare.
  std::vector<std::string> with;
  std::string traceFile;
  std::string log;
  bool json = false;
  std::string color = "auto";

  // If either is set, there is no request to make.
  std::string help;  // Or the version.
  std::string usageError;

  // Several answers to one exercise get a line each.
  [[nodiscard]] bool marks() const { return !with.empty() && files.size() > 1; }
};

Invocation parseArguments(const std::vector<std::string>& arguments);

}  // namespace racetrack::cli
