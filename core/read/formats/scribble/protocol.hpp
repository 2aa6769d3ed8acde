#pragma once

#include <optional>
#include <vector>

#include "read/text/tokens.hpp"

// Protocols as they were written, each as a list of instructions.
namespace racetrack::reader::scribble {

// A message, or an argument of `do`. Any name in it may be a parameter.
struct Value {
  Symbol name = kNone;
  std::vector<Symbol> payload{};
  bool signature = false;  // It has parentheses.
  Span span{};
  Symbol as = kNone;  // The parameter that it is passed for, if it names one.
};

enum class Step : std::uint8_t {
  Send,    // `values[0]` from `roles[0]` to `roles[1]`
  Choose,  // at `roles[0]`, among `branches`
  Loop,    // `rec name`
  Repeat,  // `continue`, whose loop is `next`
  Call,    // `do name<values>(roles)`
  Leave,   // The end of a branch
  Fork,    // `par`, whose blocks are the `branches`
  Join,    // The end of a block of the `par` at the position `name`
  Return,  // The end of the protocol
};

struct Instruction {
  Step step = Step::Return;
  Span span{};
  Symbol name = kNone;
  std::uint32_t next = kNone;
  std::vector<std::uint32_t> roles{};  // Positions in the header.
  std::vector<Symbol> rolesAs{};       // For each, the role that it is passed for, or `kNone`.
  std::vector<Value> values{};
  std::vector<std::uint32_t> branches{};
  bool connects = false;
};

struct Parameter {
  Symbol name = kNone;
  bool signature = false;  // `sig`, and not `type`.
};

struct DeclaredRole {
  Symbol name = kNone;
  Span span{};
};

struct Protocol {
  Symbol name = kNone;
  Span span{};  // Of the name.
  Span whole{};
  bool auxiliary = false;
  bool local = false;
  std::uint32_t self = kNone;  // Of a local protocol: the position of its role.
  std::vector<Parameter> parameters{};
  std::vector<Symbol> roles{};
  std::vector<Symbol> aliases{};           // For each, its name after `as`, or `kNone`.
  std::vector<DeclaredRole> unreliable{};  // Those without `reliable`.
  std::vector<Instruction> body{};
  // These count only if the protocol is used. After an error the body is incomplete.
  std::vector<Diagnostic> errors{};
  std::optional<Span> connection{};
  std::optional<Span> condition{};
};

// All that the text declares, in its order. A mistake outside any protocol is reported.
std::vector<Protocol> parseProtocols(Tokens& tokens, Report& report, Budget& budget);

}  // namespace racetrack::reader::scribble
