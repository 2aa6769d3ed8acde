#pragma once

#include <optional>
#include <span>
#include <utility>

#include "kernel/properties/state_graph.hpp"

namespace racetrack {

// The most that a channel holds in any run in which one of its reads is put off, from a derivation over
// single queues. `reads` are the edges that read it, each with its source. Nothing if there is no most, or
// the allowance runs out.
//
// The runs are the parts of the derivation's paths that are closed under causes. So a read that is put off
// keeps what the channel held, and every later send that does not depend on that read.
std::optional<std::uint32_t> mostBehindARead(const StateGraph& derivation, Channel channel,
                                             std::span<const std::pair<std::uint32_t, std::uint32_t>> reads,
                                             const Allowance& allowance);

}  // namespace racetrack
