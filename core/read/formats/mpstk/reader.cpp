#include "read/formats/mpstk/reader.hpp"

#include <algorithm>
#include <set>

#include "read/formats/mpstk/grammar.hpp"
#include "read/formats/mpstk/payloads.hpp"
#include "read/parse/crashes.hpp"
#include "read/parse/entries.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader {
namespace {

class ContextAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  void pushPrefix(Match match) { push(match, labelled(head())); }
  void openChoice(Match /*head*/) { openChoices.push_back(head()); }
  void pushBranchLabel(Match match) { push(match, labelled(openChoices.back())); }
  void closeChoice(Match match) {
    openChoices.pop_back();
    joinAlways(match, {.shape = Shape::Choice});
  }

  void openDottedBinder(Match match) {
    const std::string written = tokens.symbols[nameOf(Part::Variable)];
    const bool joined = tokens.kind(match.first) == kMuWord;
    pushBinder(match, tokens.symbols.intern(written.substr(joined ? std::string_view("μ").size() : 0)));
  }
  void closeRole(Match /*entry*/) {
    addParticipant(nameOf(Part::Actor), spanOf(Part::Actor), nameLocalType(nameOf(Part::Actor)));
  }

  void closeEntry(Match /*entry*/) {
    const Symbol role = nameOf(Part::Actor);
    entries_.push_back(
        {nameOf(Part::Source), role, spanOf(Part::Source), spanOf(Part::Actor), nameLocalType(role)});
  }

  // The session is that of the first entry with something to do. Those at `marked` may crash.
  void keepOneSession(const std::set<std::uint32_t>& marked) {
    if (entries_.empty()) return;
    const auto finished = [&](const Entry& entry) {
      return tree.terms[entry.process].shape == Shape::Finished;
    };
    const auto active = std::find_if_not(entries_.begin(), entries_.end(), finished);
    const Symbol chosen = (active == entries_.end() ? entries_.front() : *active).session;
    for (const Entry& entry : entries_) {
      if (entry.session == chosen) {
        addParticipant(entry.role, entry.roleSpan, entry.process);
        if (marked.contains(entry.channel.begin))
          tree.declared.failures.push_back({.who = entry.role, .span = entry.channel});
      } else if (finished(entry)) {
        report.warning("mpstk-other-session", entry.channel,
                       inBackticks(tokens.text(entry.channel)) +
                           " belongs to another session and has finished, so it is left out");
      } else {
        report.error("several-sessions", entry.channel,
                     "several sessions: " + inBackticks(tokens.symbols[entry.session]) + " is not " +
                         inBackticks(tokens.symbols[chosen]) +
                         ", and the calculus has one session; put each in a file of its own");
      }
    }
  }

  void checkCrashes() {
    std::set<Symbol> mayCrash;
    for (const Declared::Failure& failure : tree.declared.failures) mayCrash.insert(failure.who);
    for (const Term& term : tree.terms) {
      if (term.shape != Shape::Prefix || !isCrash(tokens.symbols[term.label])) continue;
      if (term.action == Action::Send) {
        report.error("sent-crash", term.span,
                     std::string("a crash is detected, and never sent") + kIfOrdinary);
      } else {
        checkCrashBranch(tokens.symbols[term.label], tokens.symbols[term.peer], mayCrash.contains(term.peer),
                         "put `!` before its entry", term.span, report);
      }
    }
  }

 private:
  struct Entry {
    Symbol session;
    Symbol role;
    Span channel;
    Span roleSpan;
    std::uint32_t process;
  };

  [[nodiscard]] Term head() const {
    return {.shape = Shape::Prefix, .action = direction(), .peer = nameOf(Part::Peer)};
  }
  Term labelled(Term prefix) {
    prefix.label = labels_.label();
    return prefix;
  }

  SortedLabels labels_{*this};
  std::vector<Entry> entries_;
};

using rules::Call;

// clang-format off
template <class Rule> struct ContextActions : rules::SharedActions<Rule> {};
template <> struct ContextActions<mpstk::Prefix> : Call<&ContextAssembler::pushPrefix> {};
template <> struct ContextActions<mpstk::Binder> : Call<&EntryAssembler::openBinder> {};
template <> struct ContextActions<mpstk::DottedBinder> : Call<&ContextAssembler::openDottedBinder> {};
template <> struct ContextActions<mpstk::ChoiceHead> : Call<&ContextAssembler::openChoice> {};
template <> struct ContextActions<mpstk::BranchLabel> : Call<&ContextAssembler::pushBranchLabel> {};
template <> struct ContextActions<mpstk::Branch> : Call<&Assembler::link> {};
template <> struct ContextActions<mpstk::Choice> : Call<&ContextAssembler::closeChoice> {};
template <> struct ContextActions<mpstk::Leaf> : Call<&EntryAssembler::pushLeaf> {};
template <> struct ContextActions<mpstk::SessionType> : Call<&Assembler::link> {};
template <> struct ContextActions<mpstk::Entry> : Call<&ContextAssembler::closeEntry> {};
template <> struct ContextActions<mpstk::RoleEntry> : Call<&ContextAssembler::closeRole> {};
// clang-format on

constexpr Lexicon kMpstkLexicon{.step = lexicon::step<lexicon::CommonStep>};

// How many tokens there mark an entry as that of a role that may crash. As an emoji, `⚠` is two.
std::uint32_t crashMarkAt(const Tokens& tokens, std::uint32_t at) {
  if (at + 1 >= tokens.size() || (tokens.kind(at) != '!' && tokens.text(at) != "⚠")) return 0;
  const std::uint32_t length = tokens.text(at + 1) == "\uFE0F" ? 2 : 1;
  return rules::matches<mpstk::EntryStart>(tokens, at + length) ? length : 0;
}

bool recognisesMpstk(std::string_view source, Budget& budget) {
  const Tokens start = firstTokens(source, kMpstkLexicon, 7, budget);
  return rules::matches<mpstk::EntryStart>(start, crashMarkAt(start, 0));
}

// Gives the offset of each entry that had one.
std::set<std::uint32_t> removeCrashMarks(Tokens& tokens) {
  std::set<std::uint32_t> marked;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    const std::uint32_t length = crashMarkAt(tokens, at);
    if (length == 0) continue;
    marked.insert(tokens.span(at + length).begin);
    tokens.kinds.replace(at, length, length, kRemoved);
  }
  tokens.removeAll(kRemoved);
  return marked;
}

Parsed parseMpstk(Tokens& tokens, Report& report, Budget& budget) {
  if (const std::size_t arrow = tokens.kinds.find(kArrow); arrow != std::string::npos) {
    report.fatal(
        "mpstk-global-type", tokens.span(static_cast<std::uint32_t>(arrow)),
        "this is a global type, as in mpstk's `.global` files, and not a typing context; its format is "
        "`mpstk-global`");
  }
  const std::set<std::uint32_t> marked = removeCrashMarks(tokens);
  ContextAssembler assembler(tokens, report, budget);
  parseEntries<mpstk::Entry, ContextActions>(
      assembler, [&](std::uint32_t at) { return rules::matches<mpstk::EntryStart>(tokens, at); });
  assembler.keepOneSession(marked);
  assembler.checkCrashes();
  return assembler.finishNetwork();
}

void warnOfMpstkSemantics(const Document& document, std::string_view /*source*/, Report& report,
                          Budget& /*budget*/) {
  report.warning("mpstk-semantics", document.places.participants.front(),
                 "verdicts here are asynchronous, and labels match exactly, with their payloads; mpstk's are "
                 "synchronous and allow subtyping, so they may differ");
}

// With `!` and `?` they differ from KMC's types, and from a session under a heading, only in the signs that
// they lack.
bool recognisesLocalTypes(std::string_view source, Budget& budget) {
  constexpr std::uint32_t kEnoughForBinders = 64;
  if (!rules::matches<mpstk::RoleStart>(firstTokens(source, kMpstkLexicon, 2, budget), 0)) return false;
  const Tokens start = firstTokens(source, kMpstkLexicon, kEnoughForBinders, budget);
  if (rules::matches<mpstk::RolesStart<'&', kCircledPlus>>(start, 0)) return true;
  if (!rules::matches<mpstk::RolesStart<'!', '?'>>(start, 0)) return false;
  const std::string kinds = firstTokens(source, kMpstkLexicon, kNone, budget).kinds;
  return kinds.find_first_of(";=|") == std::string::npos && kinds.find(':', 2) != std::string::npos;
}

Parsed parseLocalTypes(Tokens& tokens, Report& report, Budget& budget) {
  ContextAssembler assembler(tokens, report, budget);
  std::uint32_t depth = 0;
  std::uint32_t counted = 0;
  parseEntries<mpstk::RoleEntry, ContextActions>(assembler, [&](std::uint32_t at) {
    for (; counted < at; ++counted) depth = depthAfter(tokens.kind(counted), depth);
    // In `q⊕a: end` the word before the colon is a label.
    return depth == 0 && rules::matches<mpstk::RoleStart>(tokens, at) &&
           !isOneOf(tokens.kind(at - 1), '&', kCircledPlus, '!', '?');
  });
  Parsed parsed = assembler.finishNetwork();
  for (const Term& term : parsed.tree.terms) {
    if (term.shape != Shape::Prefix || !isCrash(parsed.tree.symbols[term.label])) continue;
    report.error(
        "unsupported-construct", term.span,
        std::string(
            "`crash` is not supported here: local types do not say who may crash, as a typing context can") +
            kIfOrdinary);
  }
  refuseMissingRoles(parsed.tree, "local type",
                     "put the types of all roles together, in one text or by `--with`", report);
  return parsed;
}

}  // namespace
}  // namespace reader

const Reader kMpstkReader{reader::recognisesMpstk, &reader::kMpstkLexicon, reader::parseMpstk,
                          reader::warnOfMpstkSemantics};
const Reader kLocalTypesReader{reader::recognisesLocalTypes, &reader::kMpstkLexicon, reader::parseLocalTypes};

}  // namespace racetrack
