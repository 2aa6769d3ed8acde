#include "read/formats/mpstk_global/reader.hpp"

#include <utility>

#include "read/formats/mpstk/payloads.hpp"
#include "read/formats/mpstk_global/grammar.hpp"
#include "read/parse/crashes.hpp"
#include "read/parse/entries.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader::mpstk_global {
namespace {

class GlobalAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  void pushPrefix(Match match) {
    refuseCrash();
    pushArrow(match, head());
  }
  void openChoice(Match /*head*/) { openChoices.push_back(head()); }
  void pushBranchLabel(Match match) {
    refuseCrash();
    pushArrow(match, openChoices.back());
  }
  void closeChoice(Match match) {
    joinAlways(match, {.shape = Shape::Choice, .name = openChoices.back().name});
    openChoices.pop_back();
  }

  Tree finishType() {
    // Variables may share a name, and may have one that no equation can.
    Symbols equations;
    for (Definition& definition : tree.definitions) {
      const std::string& variable = tokens.symbols[definition.name];
      const Symbol name = equations.fresh(kindOfWord(variable) == kWord ? "G_" + variable : "G_");
      definition.name = tokens.symbols.intern(equations[name]);
      definition.usedAsType = true;
    }
    const std::uint32_t body = pop();
    if (Term& root = tree.terms[body]; root.shape == Shape::Name)
      root.name = tree.definitions[root.definition].name = tokens.symbols.intern("G");
    const Span all = tokens.span(0, tokens.size() - 1);
    tree.statements.push_back({.span = all, .body = body, .bodySpan = all, .endTerm = size32(tree.terms)});
    tree.arrows = true;
    return finish();
  }

 private:
  void refuseCrash() {
    const std::uint32_t at = noted(Part::Label).first;
    if (!isCrash(tokens.name(at))) return;
    report.error("unsupported-construct", tokens.span(at),
                 std::string("`crash` is not supported here: a global type of mpstk cannot say who may "
                             "crash, as a typing context and Scribble can") +
                     kIfOrdinary);
  }
  [[nodiscard]] Term head() const {
    return {.shape = Shape::Prefix,
            .action = Action::Send,
            .arrow = true,
            .name = nameOf(Part::Actor),
            .peer = nameOf(Part::Peer)};
  }
  void pushArrow(Match match, Term prefix) {
    prefix.label = labels_.label();
    push(match, prefix);
    prefix.action = Action::Receive;
    std::swap(prefix.name, prefix.peer);
    push(match, prefix);
  }

  SortedLabels labels_{*this};
};

// clang-format off
template <class Rule> struct Actions : SharedActions<Rule> {};
template <> struct Actions<Prefix> : Call<&GlobalAssembler::pushPrefix> {};
template <> struct Actions<mpstk::Binder> : Call<&EntryAssembler::openBinder> {};
template <> struct Actions<ChoiceHead> : Call<&GlobalAssembler::openChoice> {};
template <> struct Actions<BranchLabel> : Call<&GlobalAssembler::pushBranchLabel> {};
template <> struct Actions<Branch> : Call<&Assembler::link> {};
template <> struct Actions<Choice> : Call<&GlobalAssembler::closeChoice> {};
template <> struct Actions<mpstk::Leaf> : Call<&EntryAssembler::pushLeaf> {};
template <> struct Actions<GlobalType> : Call<&Assembler::link> {};
// clang-format on

constexpr Lexicon kLexicon{.step = lexicon::step<lexicon::CommonStep>};

bool parseWhole(GlobalAssembler& assembler) {
  return parseTokens<Whole, Actions>(assembler, 0, 0, assembler.tokens.size()).has_value();
}

// Native arrows look much the same. So the whole text must fit, and must have a `.`, where they have `;`.
bool recognises(std::string_view source, Budget& budget) {
  if (!matches<TextStart>(firstTokens(source, kLexicon, 4, budget), 0)) return false;
  Tokens tokens = firstTokens(source, kLexicon, kNone, budget);
  if (tokens.kinds.find('.') == std::string::npos || tokens.kinds.find(kArrow) == std::string::npos)
    return false;
  Report unheard;
  GlobalAssembler assembler(tokens, unheard, budget);
  try {
    return parseWhole(assembler);
  } catch (const Abandoned&) {
    return false;
  }
}

Parsed parseGlobal(Tokens& tokens, Report& report, Budget& budget) {
  GlobalAssembler assembler(tokens, report, budget);
  if (!parseWhole(assembler)) throw Abandoned{};
  return {assembler.finishType()};
}

}  // namespace
}  // namespace reader::mpstk_global

const Reader kMpstkGlobalReader{reader::mpstk_global::recognises, &reader::mpstk_global::kLexicon,
                                reader::mpstk_global::parseGlobal};

}  // namespace racetrack
