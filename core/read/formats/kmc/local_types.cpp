#include "read/formats/kmc/grammar.hpp"
#include "read/formats/kmc/parse.hpp"
#include "read/parse/entries.hpp"

namespace racetrack::reader {
namespace {

class LocalTypeAssembler : public EntryAssembler {
 public:
  using EntryAssembler::EntryAssembler;

  void pushPrefix(Match match) {
    push(match,
         {.shape = Shape::Prefix, .action = direction(), .peer = nameOf(Part::Peer), .label = label()});
  }

  void closeChoice(Match match) {
    join(match, Shape::Choice);
    if (tree.terms[top()].span != tokens.span(match.first, match.last)) return;
    tree.forEachPart(top(), [&](std::uint32_t part) {
      if (tree.terms[part].shape != Shape::Name) return;
      report.warning(
          "kmc-recursion-in-choice", tree.terms[part].span,
          "KMC reads a branch that starts with `rec` or a variable differently: it ties the `rec` to the "
          "whole choice and drops the variable; here both mean what they do in a session type");
    });
  }

  void closeEntry(Match /*entry*/) {
    const Symbol role = nameOf(Part::Actor);
    addParticipant(role, spanOf(Part::Actor), nameLocalType(role));
  }
};

using rules::Call;

// clang-format off
template <class Rule> struct LocalTypeActions : rules::SharedActions<Rule> {};
template <> struct LocalTypeActions<kmc::Prefix> : Call<&LocalTypeAssembler::pushPrefix> {};
template <> struct LocalTypeActions<kmc::Binder> : Call<&EntryAssembler::openBinder> {};
template <> struct LocalTypeActions<kmc::Choice> : Call<&LocalTypeAssembler::closeChoice> {};
template <> struct LocalTypeActions<kmc::Leaf> : Call<&EntryAssembler::pushLeaf> {};
template <> struct LocalTypeActions<kmc::LocalType> : Call<&Assembler::link> {};
template <> struct LocalTypeActions<kmc::Entry> : Call<&LocalTypeAssembler::closeEntry> {};
// clang-format on

}  // namespace

Parsed parseKmcTypes(Tokens& tokens, Report& report, Budget& budget) {
  LocalTypeAssembler assembler(tokens, report, budget);
  parseEntries<kmc::Entry, LocalTypeActions>(
      assembler, [&](std::uint32_t at) { return rules::matches<kmc::EntryStart>(tokens, at); });
  return assembler.finishNetwork();
}

}  // namespace racetrack::reader
