// The WebAssembly that the site starts with has no writers for other tools, and does not parse Scribble.
#include "api/commands.hpp"
#include "export/export.hpp"
#include "read/formats/scribble/module.hpp"

namespace racetrack {

std::string writeLatex(const Session& /*session*/, const Proof& /*proof*/, bool /*standalone*/,
                       Budget& /*budget*/) {
  needWholeCore();
}
std::string writeDot(const Session& /*session*/, Budget& /*budget*/) { needWholeCore(); }
std::string writeKmc(const Session& /*session*/, Budget& /*budget*/) { needWholeCore(); }
std::string writePromela(const Session& /*session*/, std::uint32_t /*capacity*/, Budget& /*budget*/) {
  needWholeCore();
}

reader::Parsed reader::scribble::parseModule(Tokens& /*tokens*/, std::string_view /*wanted*/,
                                             Report& /*report*/, Budget& /*budget*/) {
  needWholeCore();
}

}  // namespace racetrack
