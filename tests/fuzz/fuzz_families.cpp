// A libFuzzer target for the elaborator. Its bytes are the choices of a generator, so nearly all texts parse.
#include <cstdio>
#include <cstdlib>
#include <string>

#include "support/families.hpp"
#include "unit/read/read_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace racetrack;
  std::size_t used = 0;
  const std::string text =
      testing::randomWildFamily([&](std::size_t bound) { return used < size ? data[used++] % bound : 0; });
  if (std::getenv("RACETRACK_FUZZ_SHOW") != nullptr) std::fprintf(stderr, "%s\n", text.c_str());
  const std::string broken = reading::brokenPromise(text, &kSessionReader);
  if (broken.empty()) return 0;
  std::fprintf(stderr, "finding: %s\nin:\n%s\n", broken.c_str(), text.c_str());
  std::abort();
}
