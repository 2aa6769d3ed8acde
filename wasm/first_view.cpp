// Stand-ins for the functions marked RACETRACK_ON_DEMAND, in the WebAssembly that the site starts with.
#include "api/commands.hpp"
#include "kernel/orphans.hpp"
#include "read/elaborate/elaborate.hpp"
#include "read/formats/kmc/parse.hpp"
#include "read/formats/latex/rewrite.hpp"
#include "read/formats/scribble/module.hpp"
#include "search/explore_layers.hpp"
#include "search/group_verifier.hpp"
#include "search/obstacle.hpp"
#include "search/properties/backlog.hpp"
#include "search/properties/properties.hpp"
#include "semantics/type_lts.hpp"

namespace racetrack {
namespace reader {

Parsed parseKmcTypes(Tokens&, Report&, Budget&) { needWholeCore(); }
Parsed parseKmcAutomata(Tokens&, Report&, Budget&) { needWholeCore(); }
Parsed scribble::parseModule(Tokens&, std::string_view, Module&, Report&, Budget&) { needWholeCore(); }
std::string rewriteLatex(std::string_view, Report&, Budget&) { needWholeCore(); }
Elaborated writeOutFamily(Parsed, std::span<const Setting>, Report&, Budget&) { needWholeCore(); }

}  // namespace reader

std::optional<Finding> GroupVerifier::tryWithoutInterleaving(Effort) { needWholeCore(); }
std::optional<Finding> GroupVerifier::trySets(Effort) { needWholeCore(); }

std::optional<Trace> exploreLayers(Semantics&, const Node&, const Expand&, const Allowance&) {
  needWholeCore();
}
std::optional<Neglect> findNeglect(const Lts&, const Unfolding&) { needWholeCore(); }
std::optional<Obstacle> omissionOf(const MayGo&, const Goal&, Effort) { needWholeCore(); }
TypeId TypeLts::tieUp(const std::vector<Configuration>&, const Communication&) { needWholeCore(); }
void settleInRounds(Semantics&, Properties&, const std::function<bool()>& /*enough*/) { needWholeCore(); }
std::optional<std::uint32_t> mostBehindARead(const StateGraph&, Channel,
                                             std::span<const std::pair<std::uint32_t, std::uint32_t>>,
                                             const Allowance&) {
  needWholeCore();
}

}  // namespace racetrack
