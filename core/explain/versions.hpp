#pragma once

#include <optional>
#include <string>
#include <vector>

#include "search/versions/subtyping.hpp"

// The sentences of `compare`. They speak of the two versions, and never of the mirror.
namespace racetrack {

// The steps of one side in a run, as its version writes them.
std::vector<std::string> stepsOf(const Mirror& mirror, Participant side, const Trace& run);

std::string whySubtype(bool fair, std::optional<bool> converse);
std::string whyNotSubtype(const Subtyping& subtyping);
inline constexpr const char* kOnlyTheConverse =
    "The converse holds: the old one can stand in for the new one.";
std::string aboutDroppedOutput(const std::string& output);
// `what` is a construct under which timing matters.
std::string whyNoMirror(const std::string& what);

// The names are in backticks.
std::string whyCompatible(const std::vector<std::string>& changed, std::size_t mixes, bool hasAssertions);
std::string whyIncompatible(const std::vector<std::string>& mix, std::size_t changed,
                            std::optional<bool> newIsGood);
// `order` is empty if there is none.
std::string aboutOrder(const std::vector<std::string>& order, bool gaveUp);
std::string whyTooManyMixes(std::size_t changed, std::size_t most);

}  // namespace racetrack
