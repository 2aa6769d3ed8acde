#pragma once

#include "base/budget.hpp"
#include "read/resolve/document.hpp"
#include "read/resolve/graphs.hpp"
#include "read/resolve/respeller.hpp"
#include "read/text/report.hpp"

namespace racetrack::reader {

// In types, in messages, and in the processes that participants reach.
void refuseSelfMessages(const Tree& tree, const Document& document, Report& report, Budget& budget);

// In the statements that are `used`.
void warnOfAbsentPeers(const Tree& tree, const std::vector<bool>& used, const Numbering& numbering,
                       const Session& session, Respeller& respeller, Report& report);

}  // namespace racetrack::reader
