#include "read/formats/subtyping/reader.hpp"

#include "read/formats/subtyping/grammar.hpp"
#include "read/parse/entries.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader {
namespace {

class SubtypeAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  void pushPrefix(Match match) {
    push(match, {.shape = Shape::Prefix,
                 .action = direction(),
                 .peer = tokens.symbols.intern("peer"),
                 .label = label()});
  }

  void closeChoice(Match match) {
    join(match, Shape::Choice);
    const char sign = tokens.kind(match.first);
    if (isOpening(sign)) return;
    const auto check = [&](std::uint32_t part) {
      const Term& branch = tree.terms[part];
      if (branch.shape != Shape::Prefix || (branch.action == Action::Receive) == (sign == '&')) return;
      report.error(
          "mixed-choice", branch.span,
          "the branches after `+` start with `!`, and those after `&` with `?`; change this sign or that");
    };
    tree.terms[top()].shape == Shape::Choice ? tree.forEachPart(top(), check) : check(top());
  }
};

using rules::Call;

// clang-format off
template <class Rule> struct SubtypeActions : rules::SharedActions<Rule> {};
template <> struct SubtypeActions<subtyping::Prefix> : Call<&SubtypeAssembler::pushPrefix> {};
template <> struct SubtypeActions<subtyping::Binder> : Call<&EntryAssembler::openBinder> {};
template <> struct SubtypeActions<subtyping::Choice> : Call<&SubtypeAssembler::closeChoice> {};
template <> struct SubtypeActions<subtyping::Leaf> : Call<&EntryAssembler::pushLeaf> {};
template <> struct SubtypeActions<subtyping::Type> : Call<&Assembler::link> {};
// clang-format on

constexpr Lexicon kSubtypingLexicon{.step = lexicon::step<lexicon::CommonStep>};

bool recognisesSubtyping(std::string_view source, Budget& budget) {
  return rules::matches<subtyping::Start>(firstTokens(source, kSubtypingLexicon, 32, budget), 0);
}

Parsed parseSubtyping(Tokens& tokens, Report& report, Budget& budget) {
  SubtypeAssembler assembler(tokens, report, budget);
  if (!rules::parseTokens<subtyping::Whole, SubtypeActions>(assembler, 0, 0, tokens.size()))
    throw Abandoned{};
  const Span all = tokens.span(0, tokens.size() - 1);
  Tree& tree = assembler.tree;
  const std::uint32_t body = assembler.pop();
  tree.statements.push_back({.span = all, .body = body, .bodySpan = all, .endTerm = size32(tree.terms)});
  reader::Symbols taken;
  for (Definition& recursion : tree.definitions)
    recursion.name = tokens.symbols.intern(taken[taken.fresh(tokens.symbols[recursion.name])]);
  return {assembler.finish()};
}

}  // namespace
}  // namespace reader

const Reader kSubtypingReader{reader::recognisesSubtyping, &reader::kSubtypingLexicon,
                              reader::parseSubtyping};

}  // namespace racetrack
