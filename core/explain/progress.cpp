#include "explain/progress.hpp"

#include <algorithm>

#include "explain/english.hpp"

namespace racetrack {

std::string aboutProgress(std::uint32_t seconds, const Budget& budget) {
  const std::string settled = budget.settledSoFar();
  std::string states = std::to_string(budget.states());
  for (std::size_t end = states.size(); end > 3;) states.insert(end -= 3, ",");
  return std::to_string(seconds) + " s, " + states + " states, " + std::to_string(budget.bytes() >> 20U) +
         " MiB" + (settled.empty() ? "" : "; settled: " + settled);
}

std::string whatIsSettled(const Properties& properties) {
  std::string text;
  const auto add = [&](bool settled, const std::string& what) {
    if (settled) text += (text.empty() ? "" : ", ") + what;
  };
  const auto addShare = [&](std::size_t settled, std::size_t all, const std::string& noun) {
    add(settled > 0, std::to_string(settled) + " of " + counted(all, noun));
  };
  const Questions asked = properties.asked();
  const Stalls& stalls = properties.stalls();
  const std::size_t assertions = asked.assertions ? properties.assertions().queries().assertions.size() : 0;
  std::size_t judged = 0;
  for (std::size_t number = 0; number < assertions; ++number)
    judged += properties.assertions().judge(number).holds ? 1 : 0;
  addShare(judged, assertions, "assertion");
  add(asked.locks && stalls.locksSettled(), "locks");
  add(asked.orphans && stalls.orphansSettled(), "orphans");
  if (!asked.others) return text;
  add(stalls.deadlockSettled(), "deadlock");
  add(properties.growth().terminationSettled(), "termination");
  add(properties.growth().boundsSettled(), "bounds");
  add(properties.branches().settled(), "unused branches");
  const std::vector<Race>& races = properties.races();
  addShare(static_cast<std::size_t>(
               std::count_if(races.begin(), races.end(), [](const Race& race) { return race.settled(); })),
           races.size(), "race");
  return text;
}

}  // namespace racetrack
