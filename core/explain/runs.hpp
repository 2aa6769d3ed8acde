#pragma once

#include <string>

#include "explain/view.hpp"
#include "search/explore/walker.hpp"
#include "search/runs/outcome.hpp"

namespace racetrack {

// How a run ends. `locked` is whom to speak of, if anybody is.
std::string aboutRun(const View& view, const Lts& lts, const Run& run, Outcome outcome,
                     std::optional<Participant> locked);
// For a locked run that the limit on steps stopped.
std::string aboutStoppedLock(std::uint32_t lockedAfter);
std::string aboutFirstBadRun(std::uint32_t seed, const std::string& ending);
std::string aboutGoodRuns(std::uint32_t runs, bool watched);

// Why a type has no moves to list.
inline constexpr const char* kNoTypeForModel = "The paper's types do not cover a model.";
inline constexpr const char* kNoTypeGiven = "No type is given.";
inline constexpr const char* kTypeNotFollowed = "The type was not followed.";
std::string whyTypeStandsStill(bool atTheStart);
// `number` counts from 1.
std::string whyTypeIsLeftBehind(const View& view, std::size_t number, const Communication& step,
                                bool bounded);

std::string whyTypeIsIrregular(const View& view, const Communication& step);

}  // namespace racetrack
