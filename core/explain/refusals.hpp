#pragma once

#include <string>

#include "explain/obstacles.hpp"
#include "kernel/typing/refusal.hpp"

namespace racetrack {

// `view` has the setup's terms.
Explanation explain(const View& view, const Lts& lts, Marker marker, const Refusal& refusal,
                    const Violation& violation);

// Why the document's type is not bounded. `written` has the document's terms.
Explanation explainUnbounded(const View& written, Marker marker, Budget& budget);

}  // namespace racetrack
