#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "base/output.hpp"
#include "terms/session.hpp"

namespace racetrack {

// The identifiers that a Promela file has declared.
struct PromelaNames {
  std::vector<std::string> participants;
  std::vector<std::string> labels;
  std::map<std::pair<Participant, Participant>, std::string> channels;  // By sender and receiver.
};

// The steps and checks of a canonical session with failures or assertions. They are one loop over global
// variables, since a check sees everybody at once, and a failure must not count as a way to move.
void writePromelaLoop(const Session& session, const PromelaNames& names, Output& out, Budget& budget);

}  // namespace racetrack
