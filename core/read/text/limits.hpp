#pragma once

#include <cstdint>

// Past one of these a document is refused at once.
namespace racetrack::reader {

inline constexpr std::uint32_t kMostBytes = 16U << 20U;
inline constexpr std::uint32_t kDeepestNesting = 1000;
inline constexpr std::uint32_t kMostParticipants = 10'000;
inline constexpr std::uint32_t kMostMessages = 1'000'000;
// A choice holds a copy of each summand that it takes by name, so a short text can ask for very many.
inline constexpr std::uint32_t kMostCopiedSummands = 2'000'000;

}  // namespace racetrack::reader
