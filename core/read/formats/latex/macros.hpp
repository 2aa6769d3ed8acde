#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "read/text/report.hpp"
#include "read/text/symbols.hpp"

namespace racetrack::reader {

// A command with its backslash, a comment, or one character. It is empty at the end of the text.
struct TexToken {
  std::string_view text;
  Span span;  // Where it stands, or the use of the macro that it came from.

  [[nodiscard]] bool isCommand() const { return text.starts_with('\\'); }
  [[nodiscard]] bool isComment() const { return text.starts_with('%') || text.starts_with("//"); }
  [[nodiscard]] bool isBlank() const { return text == " " || text == "\n"; }
};
using TexTokens = std::vector<TexToken>;

// LaTeX source with the macros that it defines expanded, and with their definitions and the untaken branches
// of conditionals taken out. A group that is never closed, and an expansion past the limit, abandon the
// reading.
class MacroExpander {
 public:
  MacroExpander(std::string_view source, Report& report, Budget& budget)
      : source_(source), report_(report), budget_(budget) {}

  TexToken next();
  // Passes over all before a command without expanding it, so that no macro there counts towards the limit.
  void skipTo(std::string_view command);
  // These three take what comes next without expanding it. An argument is a group or a single token.
  TexTokens argument();
  std::optional<TexTokens> optionalArgument();
  bool skip(std::string_view text);
  void putBack(const TexTokens& tokens);
  // These two take the source as it stands: up to a closing text, and between the delimiters of a `\verb`.
  std::string_view verbatimUntil(const TexToken& opening, const std::string& closing);
  std::string_view verbatimArgument(const TexToken& command);
  // Such as `[linenos]{text}`, straight after the name of an environment.
  void skipVerbatimOptions(const TexToken& opening);
  // The open conditional, if any, whose outcome only TeX can tell. Both of its branches are passed on.
  [[nodiscard]] const TexToken* undecided() const;

 private:
  struct Macro {
    std::uint32_t parameters = 0;
    std::optional<TexTokens> firstByDefault;
    TexTokens body;
  };

  struct Conditional {
    TexToken opening;
    bool decided = false;
  };

  TexToken take();
  TexToken lex();
  TexToken takeVisible();
  TexTokens takeUntil(const TexToken& opening, std::string_view closing);
  bool define(std::string_view definer);
  void store(const std::string& name, Macro macro);
  void defineSwitch();
  bool branch(const TexToken& token);
  void skipBranch();
  [[noreturn]] void refuseUnclosed(const TexToken& opening, std::string_view closing);
  void expand(const Macro& macro, const TexToken& use);

  std::string_view source_;
  Report& report_;
  Budget& budget_;
  std::uint32_t offset_ = 0;
  TexTokens pending_;  // The last comes first.
  std::vector<Conditional> conditionals_;
  Symbols names_;
  std::vector<Macro> macros_;   // By name.
  std::uint64_t expanded_ = 0;  // Bytes.
};

std::string joined(const TexTokens& tokens);

}  // namespace racetrack::reader
