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
// Of a family. A term takes 8 of these steps, and a copy of an equation 64.
inline constexpr std::uint32_t kMostExpansionSteps = 16'000'000;
// With few copies it is wide choices that take the steps, and no recursion that runs away.
inline constexpr std::uint32_t kFewCopies = 5'000;
inline constexpr std::uint32_t kMostStepsOfFewCopies = 64'000'000;
// Of binders and of `for`, `sum`, `any` and `if` in a term, and of brackets in an expression. Each costs
// stack.
inline constexpr std::uint32_t kDeepestPhrases = 50;
// Of all that the macros in a LaTeX source expand to.
inline constexpr std::uint32_t kMostMacroBytes = 1'000'000;

}  // namespace racetrack::reader
