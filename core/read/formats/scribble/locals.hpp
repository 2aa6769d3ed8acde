#pragma once

#include "read/formats/scribble/protocol.hpp"
#include "read/tree/tree.hpp"

// Local protocols with one name, less a suffix `_Role`, are the processes of one session.
namespace racetrack::reader::scribble {

struct LocalSessions {
  // Each as if it were a global protocol: it has the roles that its members are at, and their `do` alone.
  std::vector<Protocol> outlines;
  std::vector<std::vector<std::uint32_t>> members;
};

LocalSessions gatherSessions(const std::vector<Protocol>& protocols, Symbols& symbols, Report& report);

// The network of one session. A role that it lacks comes from a main session that has only other roles.
// `used` gets the protocols that went into it.
Tree networkOf(const std::vector<Protocol>& protocols, const LocalSessions& sessions,
               const std::vector<bool>& mains, std::uint32_t chosen, std::vector<bool>& used, Symbols symbols,
               Report& report, Budget& budget);

}  // namespace racetrack::reader::scribble
