#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "terms/pattern.hpp"
#include "terms/session.hpp"

namespace racetrack {

// A piece of notation that is never split over lines. How it looks is up to a `Spelling`.
struct Token {
  enum class Kind : std::uint8_t {
    Prefix,      // q!l
    Step,        // p!q.l
    Branch,      // q.l
    Message,     // <p,l,q>
    Channel,     // p→q: (a·b)*
    OpenChoice,  // p!{
    CloseChoice,
    OpenParenthesis,
    CloseParenthesis,
    OpenProcess,  // p[
    CloseProcess,
    Comma,
    Plus,
    CirclePlus,
    Parallel,
    Turnstile,
    Equals,
    ProcessName,
    TypeName,
    Zero,
    End,
    EmptyQueue,
    Ellipsis,
    Comment,  // On a line of its own.
    // What a keyword such as `sum` reaches over. If it `continues`, the keyword is its text; else it has
    // none.
    OpenScope,
    CloseScope,
  };
  // How a step, a choice or a branch of a type stands for a send and its read.
  enum class Arrow : std::uint8_t { None, ToOne, ToSeveral };
  Kind kind = Kind::Zero;
  bool continues = false;  // A `;` follows, or after a message a `.`.
  Communication step{};    // The parts that the kind shows. A message is its output.
  std::string_view name{};
  const ChannelPattern* channel = nullptr;
  bool optional = false;  // Of a prefix: `q??l`.
  Arrow arrow = Arrow::None;
  bool endsLine = false;  // A comment follows it, or it is one.
};

using Tokens = std::vector<Token>;

bool opens(Token::Kind kind);
bool closes(Token::Kind kind);

// Turns the terms of a session that has been through `nameSubterms` into tokens.
class Tokenizer {
 public:
  explicit Tokenizer(const Session& session);

  [[nodiscard]] const Session& session() const { return *session_; }
  // Of several names, the one that is printed. Empty if the node has none; the finished node has none.
  [[nodiscard]] const std::string& nameOf(ProcessId node) const;
  [[nodiscard]] const std::string& nameOf(TypeId node) const;

  // Each appends to `out`, and may stop once that holds `limit` tokens.
  void term(ProcessId node, Tokens& out, std::size_t limit = SIZE_MAX) const;
  void term(TypeId node, Tokens& out, std::size_t limit = SIZE_MAX) const;
  void unfolded(ProcessId node, Tokens& out, std::size_t limit = SIZE_MAX) const;
  void unfolded(TypeId node, Tokens& out, std::size_t limit = SIZE_MAX) const;
  void network(std::span<const Located> network, std::span<const Message> queue, Tokens& out) const;

  [[nodiscard]] Tokens equation(std::string_view name, ProcessId node) const;
  [[nodiscard]] Tokens equation(std::string_view name, TypeId node) const;
  // The type, the network and the queue, as far as the session has them.
  [[nodiscard]] Tokens judgement() const;

  // The equations that a document needs: no aliases, and the type's own first.
  [[nodiscard]] std::vector<const Equation<ProcessId>*> processEquations() const;
  [[nodiscard]] std::vector<const Equation<TypeId>*> typeEquations() const;

 private:
  [[nodiscard]] Token::Arrow arrowAt(TypeId node) const;
  void summand(ProcessId node, const Branch<ProcessId>* branch, Tokens& out, std::size_t limit) const;

  const Session* session_;
  std::vector<const std::string*> processNames_;
  std::vector<const std::string*> typeNames_;
};

}  // namespace racetrack
