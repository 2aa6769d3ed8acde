#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/read.hpp"

namespace racetrack::reader {

// A document's text as tokens, and the ways to change a process in it. An edit here keeps every comment. It
// need not leave a text that reads.
class WrittenText {
 public:
  // The tokens of a branch's communication, from the first to the last.
  struct Prefix {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::uint32_t sign = kNone;  // None in braces, where the peer and the sign stand before the brace.
    Span peer{};
    Span label{};  // With its payload.
    Span stem{};
  };
  using Edits = std::vector<Edit>;  // Empty if the change cannot be made there.

  WrittenText(const Reading& reading, Budget& budget);

  // Nothing for a timeout.
  [[nodiscard]] std::optional<Prefix> prefixAt(Span place) const;
  [[nodiscard]] std::string text(Span span) const { return std::string(tokens_.text(span)); }
  [[nodiscard]] std::string text(const Prefix& prefix) const {
    return text(tokens_.span(prefix.first, prefix.last));
  }
  // With the signs that this text uses.
  [[nodiscard]] std::string spell(const std::string& peer, Action action, const std::string& label) const;

  [[nodiscard]] std::optional<Prefix> successorOf(const Prefix& prefix) const;
  // What follows its `;`, to the end of its branch.
  [[nodiscard]] std::string continuationOf(const Prefix& prefix) const;
  // The calls and the names without arguments that a branch could go on to.
  [[nodiscard]] std::vector<std::string> destinationsFor(const Prefix& prefix) const;

  [[nodiscard]] Edits drop(const Prefix& prefix) const;
  [[nodiscard]] Edits dropBranch(const Prefix& prefix) const;
  [[nodiscard]] Edits addAfter(const Prefix& prefix, const std::string& communication) const;
  // Only at the start of a branch or a term: any other place is after something.
  [[nodiscard]] Edits addBefore(const Prefix& prefix, const std::string& communication) const;
  // Before the whole choice that starts with the prefix.
  [[nodiscard]] Edits addBeforeChoice(const Prefix& prefix, const std::string& communication) const;
  // In `p[…]`, if that holds no prefix of its own at its start.
  [[nodiscard]] Edits addAtStart(Span participant, const std::string& communication) const;
  [[nodiscard]] Edits addBranch(const Prefix& beside, const std::string& communication,
                                const std::string& continuation) const;
  // If only a name, or nothing, follows the prefix.
  [[nodiscard]] Edits redirect(const Prefix& prefix, const std::string& destination) const;

 private:
  [[nodiscard]] bool isThen(std::uint32_t at) const;
  [[nodiscard]] bool isOr(std::uint32_t at) const;
  [[nodiscard]] std::uint32_t endOfStatement(std::uint32_t at) const;
  // The last token of the branch that a token is in, or with `whole` of its choice.
  [[nodiscard]] std::uint32_t lastOf(std::uint32_t at, bool whole = false) const;
  [[nodiscard]] Edits erase(Span span) const;
  [[nodiscard]] Edit insertAfter(std::uint32_t token, std::string text) const;
  [[nodiscard]] Edit insertBefore(std::uint32_t token, std::string text) const;

  Tokens tokens_;
  bool native_;
  std::vector<Span> statements_;
  std::vector<std::string> defined_;
  std::string output_ = "!";
  std::string input_ = "?";
  char then_ = ';';
};

}  // namespace racetrack::reader
