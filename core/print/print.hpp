#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "print/tokens.hpp"
#include "terms/pattern.hpp"
#include "terms/session.hpp"

namespace racetrack {

// `p!q.l`, or `p??q.l` for a step of a process at an optional input.
std::string print(const Names& names, const Communication& step, bool optional = false);
std::string print(const Names& names, const Message& message);         // <p,l,q>
std::string print(const Names& names, const ChannelPattern& channel);  // p→q: (a·b)*

// What becomes of the equations that the network and the type do not reach.
enum class Unused : std::uint8_t { Dropped, Kept };

// Names every node that needs a name to be printed: on a cycle, long and shared, or nested too deeply. The
// graphs and their ids stay as they are. A type without any equation is named `G`. New equations come after
// the old ones.
void nameSubterms(Session& session, Budget& budget, Unused unused = Unused::Dropped);

// The session with names that read back, such as `Fork_2`, for those of a family's copies, such as `Fork(2)`.
// Nothing if it has no such names.
std::optional<Session> withPlainNames(const Session& session, Budget& budget);

// The functions below need a session that has been through `nameSubterms`.

// A whole document, laid out over lines, that reads back as the same terms.
std::string printSession(const Session& named, Budget& budget);
// The type alone, as equations.
std::string printTypeEquations(const Session& session, Budget& budget);

// The equations of a document one at a time, each laid out over lines and with no line end after it.
class Statements {
 public:
  Statements(const Session& session, Budget& budget);

  // `name = …`. If the node goes by another name, the equation is an alias.
  [[nodiscard]] std::string equation(std::string_view name, ProcessId node) const;
  [[nodiscard]] std::string equation(std::string_view name, TypeId node) const;

 private:
  Tokenizer tokenizer_;
  Budget* budget_;
};

// Single terms on one line, as in a judgement. Past about `width` characters the rest is `…`.
class Notation {
 public:
  explicit Notation(const Session& session);

  // A node that has a name is printed as its name.
  [[nodiscard]] std::string process(ProcessId node, std::size_t width) const;
  [[nodiscard]] std::string type(TypeId node, std::size_t width) const;
  // The same, but the node itself is unfolded once.
  [[nodiscard]] std::string unfolded(ProcessId node, std::size_t width) const;
  [[nodiscard]] std::string unfolded(TypeId node, std::size_t width) const;
  // Empty if the node has none.
  [[nodiscard]] const std::string& nameOf(ProcessId node) const;
  [[nodiscard]] const std::string& nameOf(TypeId node) const;

 private:
  Tokenizer tokenizer_;
};

}  // namespace racetrack
