#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "base/budget.hpp"
#include "terms/session.hpp"

// What the checkers of core/proofs take, and the Coq file that hands it to them.
namespace racetrack::coq {

// As in Families.v. Nodes and the automaton's states are numbered from 0 here, and from 1 in the file.
struct Node {
  struct Language {
    Participant sender{};
    Participant receiver{};
    std::uint32_t state = 0;
  };
  struct Arc {
    Communication step;
    std::uint32_t target = 0;
  };
  TypeId type{};
  std::vector<Participant> movers;
  std::vector<Participant> spoken;
  std::vector<Language> languages;
  std::vector<Arc> arcs;
};
using Family = std::vector<Node>;

struct AutomatonState {
  bool accepting = false;
  std::vector<std::pair<Label, std::uint32_t>> transitions;
};

// For CheckTyping.v.
struct Derivation {
  bool stable = false;
  bool fair = false;
  bool stated = false;  // If not, the type is only a way to show lock-freedom.
  Family judgements;
  std::map<std::uint32_t, Family> silences;
};

// For CheckLockFreedom.v.
struct Freedom {
  struct Part {
    std::vector<Participant> charges;
    Family states;
  };
  std::vector<Part> parts;
};

// For CheckLock.v.
struct Lock {
  Trace trace;
  Participant participant{};
  Family silence;
};

struct Certificate {
  std::variant<Derivation, Freedom, Lock> proof;
  std::set<Label> labels;  // Those for which it matters who never sends them.
  std::vector<AutomatonState> automaton;
};

// The session is canonical and has been through `nameSubterms`. Its type is the derivation's, if there is
// one. The remarks head the file, so they must hold nothing that a user wrote.
std::string write(const Session& session, const Certificate& certificate,
                  const std::vector<std::string>& remarks, bool standalone, Budget& budget);

}  // namespace racetrack::coq
