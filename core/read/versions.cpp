#include <algorithm>

#include "read/resolve/resolve.hpp"
#include "read/resolve/select.hpp"
#include "read/resolve/sorts.hpp"
#include "read/stages.hpp"

namespace racetrack {
namespace reader {
namespace {

// With the places that it has in a source where it stands after `offset` bytes.
Parsed parseAt(const Reading& version, std::size_t offset, Report& report, Budget& budget, Reading& shifted) {
  shifted.source = (offset == 0 ? "" : std::string(offset - 1, ' ') + '\n') + version.source;
  shifted.reader = version.reader;
  return parseSource(shifted, version.module.taken, report, budget);
}

// The older's own assertions are dropped, and it is told which of its equations the newer's speak of.
void askAboutPlaces(Parsed& older, const Reading& olderReading, const Tree& newer, Report& report) {
  const std::vector<std::string>& defined = olderReading.document.value().session.names.defined;
  older.family.declarations.clear();
  for (Declared::Place place : newer.declared.places) {
    const std::string& name = newer.symbols[place.equation];
    if (!std::binary_search(defined.begin(), defined.end(), name)) {
      report.fatal("undefined-name", place.span,
                   "the old version has no equation " + inBackticks(name) +
                       ", so this cannot be asked of a mix; give that place the same name in both");
    }
    place.equation = older.tree.symbols.intern(name);
    older.tree.declared.places.push_back(std::move(place));
  }
}

// Adds the older's terms, which then belong to no statement. Gives what to add to their numbers.
std::uint32_t graft(Tree& tree, const Tree& older, Budget& budget) {
  const std::uint32_t terms = size32(tree.terms);
  const std::uint32_t definitions = size32(tree.definitions);
  const std::uint32_t copies = tree.copies.append(older.copies);
  const auto shift = [](std::uint32_t& number, std::uint32_t offset) {
    if (number != kNone) number += offset;
  };
  for (Term term : older.terms) {
    budget.keepTime();
    for (Symbol* symbol : {&term.name, &term.peer, &term.label}) {
      if (*symbol != kNone) *symbol = tree.symbols.intern(older.symbols[*symbol]);
    }
    shift(term.inner, terms);
    shift(term.sibling, terms);
    shift(term.definition, definitions);
    shift(term.copy, copies);
    tree.add(term);
  }
  for (const Definition& definition : older.definitions) {
    const Symbol name =
        definition.name == kNone ? kNone : tree.symbols.fresh("Old_" + older.symbols[definition.name]);
    tree.definitions.push_back({.name = name, .span = definition.span, .body = definition.body + terms});
  }
  for (const auto& [definition, places] : older.declared.placesOfDefinition)
    tree.declared.placesOfDefinition[definition + definitions] = places;
  if (!tree.declared.firstRange) tree.declared.firstRange = older.declared.firstRange;
  return terms;
}

}  // namespace
}  // namespace reader

Reading readTogether(const Reading& older, const Reading& newer, std::span<const Setting> settings,
                     Budget& budget) {
  using namespace reader;  // NOLINT(google-build-using-namespace): all the stages are there.
  const std::uint32_t offset = size32(newer.source) + 1;
  Reading both;
  both.source = newer.source + '\n' + older.source;
  both.reader = newer.reader;
  both.texts = newer.texts;
  for (const auto& [span, name] : older.texts)
    both.texts.push_back({{span.begin + offset, span.end + offset}, name});
  budget.holdText(2 * both.source.size());
  Report unheard;  // What there is to say of each alone has been said.
  Report report;
  try {
    Reading first;
    Reading second;
    Elaborated joined = elaborate(parseAt(newer, 0, unheard, budget, first), settings, unheard, budget);
    Parsed parsed = parseAt(older, offset, unheard, budget, second);
    askAboutPlaces(parsed, older, joined.tree, report);
    Tree tree = elaborate(std::move(parsed), settings, report, budget).tree;
    const std::uint32_t shift = graft(joined.tree, tree, budget);
    resolveAliases(tree, unheard, budget);
    std::vector<std::uint32_t> network = selectSubject(tree, unheard, budget).parts;
    for (std::uint32_t& part : network) part += shift;
    Respeller respeller(newer.source, *newer.reader->lexicon, budget);
    both.document = resolve(std::move(joined), respeller, report, budget, network);
  } catch (const Abandoned&) {
    both.document.reset();
  }
  both.diagnostics = report.take();
  std::erase_if(both.diagnostics, [](const Diagnostic& each) { return each.severity != Severity::Error; });
  return both;
}

}  // namespace racetrack
