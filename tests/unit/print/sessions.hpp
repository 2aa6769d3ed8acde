#pragma once

#include <string_view>

#include "print/print.hpp"
#include "read/read.hpp"
#include "support/catch.hpp"

namespace racetrack::printing {

inline Session parsed(std::string_view text) {
  Budget budget;
  Reading reading = read(text, {}, budget);
  INFO((reading.diagnostics.empty() ? "" : reading.diagnostics.front().message));
  REQUIRE(reading.document.has_value());
  return std::move(reading.document->session);
}

inline Session named(Session session) {
  Budget budget;
  nameSubterms(session, budget);
  return session;
}

}  // namespace racetrack::printing
