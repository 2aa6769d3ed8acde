#include "read/foreign/foreign.hpp"

namespace racetrack::reader {

Format detectFormat(std::string_view source, Budget& budget) {
  constexpr std::uint32_t kEnough = 6;
  Report unheard;
  Tokens start;
  try {
    start = tokenize(source, Format::Kmc, unheard, budget, kEnough);
  } catch (const Abandoned&) {
    return Format::Session;
  }
  if (start.kind(0) == '.' && isName(start.kind(1))) {
    return start.name(1) == "outputs" || start.name(1) == "state" ? Format::Kmc : Format::Session;
  }
  if (!isName(start.kind(0))) return Format::Session;
  if (start.kind(1) == '[' && isName(start.kind(2)) && start.kind(3) == ']' && start.kind(4) == ':') {
    return Format::Mpstk;
  }
  // A heading such as `Exercise: p!q.l` has a colon too.
  const bool localType =
      isAnyOf(start.kind(2), "{re") || (isDirection(start.kind(3)) && start.kind(5) != '.');
  return start.kind(1) == ':' && localType ? Format::Kmc : Format::Session;
}

}  // namespace racetrack::reader
