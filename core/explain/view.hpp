#pragma once

#include <span>
#include <string>
#include <vector>

#include "export/export.hpp"
#include "print/print.hpp"
#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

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
  // As its player's process writes it: `q!l`.
  [[nodiscard]] std::string prefix(const Communication& step) const;

 private:
  Session session_;
  Notation notation_;
};

// The session with another type, which has no names yet.
Session withType(Session session, TypeGraph graph, TypeId root);

// The type's name, or "the given type".
std::string theType(const Session& session);
std::string backticked(const std::string& notation);
// "a, b and c", cut after a few.
std::string listed(const std::vector<std::string>& items, const std::string& conjunction);
// "1 step", "2 steps".
std::string counted(std::uint64_t count, const std::string& noun);
std::string capitalised(std::string sentence);

}  // namespace racetrack
