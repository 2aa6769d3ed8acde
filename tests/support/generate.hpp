#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"

// Random sessions and judgements, from a seed.
namespace racetrack::testing {

struct Sketch {
  struct Branch {
    std::size_t peer;
    std::size_t label;
    std::size_t next;
  };
  struct Node {
    bool sends = true;
    std::vector<Branch> branches;  // None if finished, as node 0 is.
    bool optional = false;
  };
  std::vector<Node> nodes{Node{}};
  std::vector<std::size_t> starts;

  // Spelling 0 is plain. Any other renames participants and labels, and reorders all that has no order.
  [[nodiscard]] std::string text(std::uint64_t spelling = 0) const;
};

// Two to five participants that follow a protocol with choices, races and loops, often with a slip or two.
Sketch randomSession(std::uint64_t seed);

// The same with some inputs marked, and sometimes with a branch of an output that skips a participant.
Sketch randomMarkedSession(std::uint64_t seed);

// A looping type with the processes that it describes, whose queues tend to grow, shrink or hold choices.
std::string randomJudgement(std::uint64_t seed);

// How many samples a property takes. RACETRACK_SAMPLES overrides it, for a long run.
std::uint64_t samples(std::uint64_t usual);

}  // namespace racetrack::testing
