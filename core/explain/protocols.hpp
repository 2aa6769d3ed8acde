#pragma once

#include <string>
#include <vector>

#include "explain/obstacles.hpp"
#include "search/projection/waiters.hpp"

namespace racetrack {

std::string whyImplementable(const View& view, const Projection& projection);
std::string whyOptional(const View& view, const LeftWaiting& left);
// There must be one. The marks are of the first one's run.
Explanation explain(const View& view, Marker marker, const std::vector<Waiter>& waiters);
// For the answer of a command that worked on the projection.
std::string aboutProjection(const View& view, const Session& written, const Projection& projection);

inline constexpr const char* kDataIsIgnored = " Its conditions on data are ignored.";
// `line` is that of the first condition. The rest says what holds without conditions.
std::string whyDataUnsettles(const View& view, std::uint32_t line, bool implementable,
                             const std::vector<Waiter>& waiters);

// One of two runs that a participant cannot tell apart after `moment` steps.
struct Lookalike {
  Trace run;
  std::uint32_t moment = 0;
  std::string message;
};

struct ExplainedFlaw : Explanation {
  Participant participant{};
  std::vector<Lookalike> runs;
};

ExplainedFlaw explain(const View& view, const Lts& lts, Marker marker, const Flaw& flaw);

// Why there is no verdict. `line` is that of the branch.
std::string whyUnsettled(const View& view, const DeadBranchInTheWay& dead, std::uint32_t line);
std::string whyUnsettled(const View& view, const TooManySubsets& limit);

}  // namespace racetrack
