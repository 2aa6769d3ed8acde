// Stand-ins for the functions marked RACETRACK_ON_DEMAND, in the WebAssembly that the site starts with.
#include "api/commands.hpp"
#include "read/elaborate/elaborate.hpp"
#include "read/formats/kmc/parse.hpp"
#include "read/formats/latex/rewrite.hpp"
#include "read/formats/scribble/module.hpp"
#include "search/group_verifier.hpp"

namespace racetrack {
namespace reader {

Parsed parseKmcTypes(Tokens&, Report&, Budget&) { needWholeCore(); }
Parsed parseKmcAutomata(Tokens&, Report&, Budget&) { needWholeCore(); }
Parsed scribble::parseModule(Tokens&, std::string_view, Report&, Budget&) { needWholeCore(); }
std::string rewriteLatex(std::string_view, Report&, Budget&) { needWholeCore(); }
Elaborated writeOutFamily(Parsed, std::span<const Setting>, Report&, Budget&) { needWholeCore(); }

}  // namespace reader

std::optional<Finding> GroupVerifier::tryWithoutInterleaving(Effort) { needWholeCore(); }
std::optional<Finding> GroupVerifier::trySets(Effort) { needWholeCore(); }

}  // namespace racetrack
