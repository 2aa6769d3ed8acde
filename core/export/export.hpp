#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "terms/pattern.hpp"
#include "terms/session.hpp"

// Writers for other tools. Each needs a session that has been through `nameSubterms`.
namespace racetrack {

// The target format cannot say what the session says. The message is for the user.
struct CannotExport : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// One judgement of a derivation. The first is the conclusion, and premises may point back.
struct ProofLine {
  std::string rule;     // "End", "Out" or "In". Empty if the rule does not apply, or the derivation was cut.
  std::string failure;  // The premises that fail, such as "players, inactive". Empty if none does.
  TypeId type{};
  std::vector<Located> network;      // The unfinished participants.
  std::vector<Message> queue;        // The channels whose content is known exactly.
  std::vector<ChannelPattern> sets;  // The other channels.
  std::vector<std::uint32_t> premises;
};

struct Proof {
  // Sentences with no name of the user's, and with code between backticks. None if there is nothing to type.
  std::vector<std::string> verdict;
  std::vector<ProofLine> derivation;
  std::vector<std::string> statements{};  // A model's ranges and assertions, as native text.
};

// The session, its type if it has one, and what there is of the proof.
std::string writeLatex(const Session& named, const Proof& proof, bool standalone, Budget& budget);
std::string writeDot(const Session& session, Budget& budget);
std::string writeKmc(const Session& session, Budget& budget);

// What is known of the most messages that a channel of the session holds.
struct Backlog {
  std::uint32_t atLeast = 0;
  bool exact = false;
};

// `capacity` is the length of each channel; 0 picks one from the backlog.
std::string writePromela(const Session& session, std::uint32_t capacity, Backlog backlog, Budget& budget);

}  // namespace racetrack
