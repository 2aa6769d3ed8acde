#pragma once

#include <span>
#include <string>
#include <vector>

#include "explain/english.hpp"
#include "export/export.hpp"
#include "print/print.hpp"
#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// A piece of an answer is held in its struct, in its JSON, and again where that is printed.
inline constexpr std::uint64_t kCopiesOfText = 4;

// A session made ready to print, and its parts as they stand in a sentence: between backticks.
class View {
 public:
  View(Session session, Budget& budget);
  View(const View&) = delete;
  View& operator=(const View&) = delete;

  [[nodiscard]] const Session& session() const { return session_; }
  [[nodiscard]] const Notation& notation() const { return notation_; }

  [[nodiscard]] std::string operator()(Participant participant) const;
  [[nodiscard]] std::string operator()(Label label) const;
  [[nodiscard]] std::string operator()(const Communication& step) const;
  [[nodiscard]] std::string operator()(const Message& message) const;
  [[nodiscard]] std::string operator()(const Trace& trace) const;
  [[nodiscard]] std::string operator()(ProcessId process) const;
  [[nodiscard]] std::string operator()(TypeId type) const;
  // Those of all names that its terms are printed with, one to a line.
  [[nodiscard]] std::string equations() const;
  [[nodiscard]] std::string processEquations() const;
  [[nodiscard]] std::string typeEquations() const;
  // As its player's process writes it: `q!l`.
  [[nodiscard]] std::string prefix(const Communication& step) const;

 private:
  [[nodiscard]] std::string quoted(const std::string& notation) const;

  Budget* budget_;
  Session session_;
  Notation notation_;
};

// The session with another type, which has no names yet.
Session withType(Session session, TypeGraph graph, TypeId root);

// The type's name, or "the given type".
std::string theType(const Session& session);
}  // namespace racetrack
