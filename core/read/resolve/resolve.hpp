#pragma once

#include <optional>

#include "read/elaborate/elaborate.hpp"
#include "read/resolve/document.hpp"
#include "read/resolve/respeller.hpp"

namespace racetrack::reader {

// The last stage: checks the paper's terms, and makes graphs of them. Gives nothing once an error has been
// reported.
// The participants in the terms `olderNetwork` are put after those of the network, though they have the same
// names.
std::optional<Document> resolve(Elaborated elaborated, Respeller& respeller, Report& report, Budget& budget,
                                std::span<const std::uint32_t> olderNetwork = {});

}  // namespace racetrack::reader
