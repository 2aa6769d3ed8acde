#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace racetrack::testing {

// A random model as plain data, with a brute-force reading of it that shares no code with the core.
struct RandomModel {
  struct Branch {
    char kind;  // `!`, `?`, `c` for a crash branch, or `t`.
    int peer;
    int label;
    int next;
  };
  struct Point {
    bool optional = false;
    std::vector<Branch> branches{};
  };
  struct Atom {
    char kind;  // At, finished, crashed, number sent, queued.
    int who;
    int peer;
    int number;
    bool negated;
  };
  struct Claim {
    std::string kind;
    Atom left;
    bool both;
    Atom right;
  };
  struct Results {
    bool whole = true;  // If not, longer channels were left out, and only what was found to happen is sure.
    std::set<std::string> locked{};
    std::vector<bool> holds{};
  };

  explicit RandomModel(std::uint64_t seed);

  [[nodiscard]] std::string text() const;
  // Nothing if it has too many states.
  [[nodiscard]] std::optional<Results> bruteForce(std::size_t mostInChannel) const;

  std::vector<std::vector<Point>> processes;  // The last point of each has finished.
  std::set<int> mayCrash;
  std::set<std::pair<int, int>> mayLose;
  std::vector<Claim> claims;
};

}  // namespace racetrack::testing
