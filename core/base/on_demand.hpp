#pragma once

// For the definition of a function that the site's first WebAssembly leaves out, with all that only it needs.
// wasm/first_view.cpp has its stand-in.
#ifdef __EMSCRIPTEN__
#define RACETRACK_ON_DEMAND __attribute__((weak))
#else
#define RACETRACK_ON_DEMAND
#endif
