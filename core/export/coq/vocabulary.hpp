#pragma once

#include <string>
#include <vector>

#include "export/coq/script.hpp"
#include "terms/session.hpp"

namespace racetrack::coq {

// The constants that stand for a session's names, and the definitions of its terms. Each kind of name has a
// prefix that nothing in the library has.
class Vocabulary {
 public:
  Vocabulary(const Session& session, Script& script, Budget& budget);

  [[nodiscard]] const std::string& operator()(Participant p) const { return participants_[index(p)]; }
  [[nodiscard]] const std::string& operator()(Label label) const { return labels_[index(label)]; }
  [[nodiscard]] const std::string& operator()(ProcessId node) const {
    return processes_.spellings[index(node)];
  }
  [[nodiscard]] const std::string& operator()(TypeId node) const { return types_.spellings[index(node)]; }
  [[nodiscard]] std::string operator()(const Communication& step) const;

  [[nodiscard]] bool hasOptionalInputs() const { return !marks_.empty(); }

  // The names, `processes`, `marks` if there are any, and `start`.
  void defineSession() const;
  // `types`.
  void defineType() const;

 private:
  // A node is spelled as the name of its equation, or else as its number.
  struct Nodes {
    std::vector<std::uint32_t> order;
    std::vector<std::string> spellings;
  };
  template <class Id>
  static Nodes numbered(const Terms<Id>& terms, const std::string& prefix, const std::string& finished,
                        Budget& budget);
  void defineNames(const char* type, const std::vector<std::string>& names,
                   const std::vector<std::string>& spellings) const;
  template <class Id>
  void defineEquations(const Graph<Id>& graph, const Nodes& nodes) const;

  const Session* session_;
  Script* script_;
  std::vector<std::string> participants_;
  std::vector<std::string> labels_;
  Nodes processes_;
  Nodes types_;
  std::vector<ProcessId> marks_;
};

}  // namespace racetrack::coq
