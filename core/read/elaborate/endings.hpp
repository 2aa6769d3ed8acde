#pragma once

#include <vector>

#include "read/elaborate/expansion.hpp"

// Whether a written term comes to an end, and what is lost where it does not.
namespace racetrack::reader {

enum class Loops : std::uint8_t { Run, MayBeEmpty };

// By term: whether it has a way to finish, if each `if` may go either way.
std::vector<bool> termsThatMayFinish(const Tree& written, Loops loops, Expansion& expansion);

// The origin is an `A; B` whose `rest` is B, or a `for` whose `rest` is its body again. The error is for one
// that no values could get past, and the warning for one that these values do not.
void refuseUnreached(const Term& origin, const Term& rest, const Family& family, Expansion& expansion);
void warnOfUnreached(const Term& origin, Expansion& expansion);

}  // namespace racetrack::reader
