#include "unit/read/read_support.hpp"

namespace racetrack::reading {

TEST_CASE("states that KMC gives one name get a warning", "[read]") {
  const auto [type, expected] = GENERATE(table<std::string, std::string>({
      {"{B!ab; B!c; end, B!a; B!b; B!d; end}", "kmc-merged-states"},
      {"{B!a; B!bc; end, B!ab; C!c; end}", "kmc-merged-states"},
      {"{B!go; B!c; end, B!Go; B!d; end}", "kmc-merged-states"},
      {"{B!a<b>; B!c; end, B!ab; B!d; end}", "kmc-merged-states"},
      {"{B!a; B!b; B!c; end, C!a; B!b; B!d; end}", "kmc-merged-states"},
      {"{B!ab; end, B!a; B!c; end}", ""},
      {"{B!a; B!b; end, B!b; B!a; end}", ""},
      {"rec x . {B!ab; x, B!a; B!b; end}", ""},
      {"rec x . {B!a; x, C!a; x}", ""},
  }));
  INFO(type);
  CHECK(codes("A: " + type + "  B: A?a; end  C: A?a; end") == expected);
}

TEST_CASE("the warning names both ways into the merged state", "[read]") {
  CHECK(messages("A: {B!ab; end, B!a; B!b; end}\nB: end")
            .starts_with(
                "1:21 warning kmc-merged-states: the labels up to this `b` and those up to `ab` spell"));
}

}  // namespace racetrack::reading
