// The WebAssembly that the site starts with has no writers for other tools.
#include "api/commands.hpp"
#include "export/export.hpp"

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

}  // namespace racetrack
