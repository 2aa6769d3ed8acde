#include <algorithm>

#include "read/foreign/entries.hpp"
#include "read/foreign/foreign.hpp"
#include "read/foreign/grammars.hpp"

namespace racetrack::reader {
namespace {

// The one spelling of a sort. It is empty for those that carry nothing.
std::string sortName(const std::string& written) {
  std::string lower = written;
  for (char& byte : lower) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
  if (lower == "int") return "Int";
  if (lower == "bool") return "Bool";
  if (lower == "str" || lower == "string") return "Str";
  return lower == "unit" || lower == "end" ? "" : written;
}

class ContextAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  void pushPrefix(Match match) {
    push(match, {.shape = Shape::Prefix,
                 .action = action(match.first + 1),
                 .peer = tokens.symbol(match.first),
                 .label = sortedLabel(match.first + 2, match.last)});
  }

  void pushBranchLabel(Match match) {
    push(match, {.shape = Shape::Prefix, .label = sortedLabel(match.first, match.last)});
  }

  void closeChoice(Match match) {
    joinAlways(match, {.shape = Shape::Choice});
    tree.forEachPart(top(), [&](std::uint32_t part) {
      tree.terms[part].action = action(match.first + 1);
      tree.terms[part].peer = tokens.symbol(match.first);
    });
  }

  void closeEntry(Match match) {
    entries_.push_back({match.first, nameLocalType(tokens.symbol(match.first + 2))});
  }

  // The session is that of the first entry with something to do.
  void keepOneSession() {
    if (entries_.empty()) return;
    const auto finished = [&](Entry entry) { return tree.terms[entry.process].shape == Shape::Finished; };
    const auto active = std::find_if_not(entries_.begin(), entries_.end(), finished);
    const std::uint32_t chosen = (active == entries_.end() ? entries_.front() : *active).token;
    for (const Entry entry : entries_) {
      const Span channel = tokens.span(entry.token, entry.token + 3);
      if (tokens.symbol(entry.token) == tokens.symbol(chosen)) {
        addParticipant(tokens.symbol(entry.token + 2), tokens.span(entry.token + 2), entry.process);
      } else if (finished(entry)) {
        report.warning("mpstk-other-session", channel,
                       inBackticks(tokens.text(channel)) +
                           " belongs to another session and has finished, so it is left out");
      } else {
        report.error("several-sessions", channel,
                     "several sessions: " + inBackticks(tokens.name(entry.token)) + " is not " +
                         inBackticks(tokens.name(chosen)) +
                         ", and the calculus has one session; put each in a file of its own");
      }
    }
  }

 private:
  struct Entry {
    std::uint32_t token;
    std::uint32_t process;
  };

  // The label at the token `first`, whose payload in parentheses, if any, ends at `last`.
  Symbol sortedLabel(std::uint32_t first, std::uint32_t last) {
    std::uint32_t inner = first + 2;
    std::uint32_t end = last;
    for (; inner + 2 < end && tokens.kind(inner) == '(' && tokens.kind(end - 1) == ')'; --end) ++inner;
    if (inner >= end) return tokens.symbol(first);
    if (inner + 1 < end || !isName(tokens.kind(inner)) || binderOf(tokens.symbol(inner)) != kNone) {
      report.error(
          "session-payload", tokens.span(first + 2, last - 1),
          "session payload: the calculus cannot send a session in a message; a payload here is one sort, "
          "such as `Int`");
      return tokens.symbol(first);
    }
    const std::string sort = sortName(tokens.name(inner));
    return sort.empty() ? tokens.symbol(first) : tokens.symbols.intern(tokens.name(first) + '(' + sort + ')');
  }

  std::vector<Entry> entries_;
};

using rules::Call;

// clang-format off
template <class Rule> struct ContextActions : tao::pegtl::nothing<Rule> {};
template <> struct ContextActions<mpstk::Prefix> : Call<&ContextAssembler::pushPrefix> {};
template <> struct ContextActions<mpstk::Binder> : Call<&EntryAssembler::openBinder, 2U> {};
template <> struct ContextActions<mpstk::BranchLabel> : Call<&ContextAssembler::pushBranchLabel> {};
template <> struct ContextActions<mpstk::Branch> : Call<&Assembler::link> {};
template <> struct ContextActions<mpstk::Choice> : Call<&ContextAssembler::closeChoice> {};
template <> struct ContextActions<mpstk::Leaf> : Call<&EntryAssembler::pushLeaf> {};
template <> struct ContextActions<mpstk::SessionType> : Call<&Assembler::link> {};
template <> struct ContextActions<mpstk::Entry> : Call<&ContextAssembler::closeEntry> {};
// clang-format on

}  // namespace

Tree parseMpstk(Tokens& tokens, Report& report, Budget& budget) {
  if (const std::size_t arrow = tokens.kinds.find(kArrow); arrow != std::string::npos) {
    report.fatal(
        "mpstk-global-type", tokens.span(static_cast<std::uint32_t>(arrow)),
        "this is a global type, as in mpstk's `.global` files; only its typing contexts are read, such as "
        "`s[p]: q⊕hello.end`");
  }
  ContextAssembler assembler(tokens, report, budget);
  parseEntries<mpstk::Entry, ContextActions>(
      assembler, [&](std::uint32_t at) { return isName(tokens.kind(at)) && tokens.kind(at + 1) == '['; });
  assembler.keepOneSession();
  return assembler.finishNetwork(Wanted::MpstkEntry);
}

void warnOfMpstkSemantics(const Document& document, Report& report) {
  report.warning("mpstk-semantics", document.places.participants.front(),
                 "verdicts here are asynchronous, and labels match exactly, with their payloads; mpstk's are "
                 "synchronous and allow subtyping, so they may differ");
}

}  // namespace racetrack::reader
