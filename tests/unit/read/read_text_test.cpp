#include "base/unicode.hpp"
#include "base/unicode_data.hpp"
#include "unit/read/read_support.hpp"

namespace racetrack::reading {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string asUtf16(std::string_view text, bool bigEndian) {
  std::u16string units = u"\uFEFF";
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    if (character > 0xFFFF) units += static_cast<char16_t>(0xD7C0 + (character >> 10U));
    units += static_cast<char16_t>(character > 0xFFFF ? 0xDC00 + (character & 0x3FFU) : character);
  }
  std::string bytes;
  for (const char16_t unit : units) {
    bytes += static_cast<char>(bigEndian ? unit >> 8U : unit);
    bytes += static_cast<char>(bigEndian ? unit : unit >> 8U);
  }
  return bytes;
}

}  // namespace

TEST_CASE("a file as people save it gives the clean file's terms", "[read]") {
  const std::string clean = GENERATE(
      "// 😀\nP = zoé!l'; P -- loop\nG = 𠀀!zoé.l'; G\nG |- 𠀀[P] || zoé[𠀀?l'(Int)]\n",
      "-- types\nA: rec x . {B!café<int>; x, -- loop\n B!l'; end}\nB: A?l'; end\n",
      "-- automata\n.outputs\n.state graph\nq0 1 ! café q0 -- loop\nq0 1 ! l' q1\n.marking q0\n.end\n"
      ".outputs\n.state graph\nq0 0 ? l' q1\n.marking q0\n.end\n",
      "### context\ns[p]: μ(t) q⊕{café(Int) . t, # loop\n l' . end},\ns[q]: p&l'\n");
  const std::vector<std::string> variants = {replaced(clean, "\n", "\r\n"),
                                             replaced(clean, "\n", "\r"),
                                             replaced(clean, "\n", "\u2028"),
                                             replaced(clean, "\n", " \t \n"),
                                             replaced(clean, "\n", "\n\n  "),
                                             replaced(clean, " ", "\u00A0"),
                                             replaced(clean, " ", "\t"),
                                             replaced(clean, "'", "’"),
                                             replaced(clean, "'", "′"),
                                             replaced(clean, "é", "e\u0301"),
                                             "\uFEFF" + clean,
                                             clean.substr(0, clean.size() - 1),
                                             asUtf16(clean, true),
                                             asUtf16(replaced(clean, "\n", "\r\n"), false)};
  for (const std::string& variant : variants) {
    INFO(variant);
    CHECK(variant != clean);
    CHECK(terms(variant) == terms(clean));
    CHECK(codes(variant) == codes(clean));
    CHECK(brokenPromise(variant, {}).empty());
  }
}

TEST_CASE("UTF-8 is the source unchanged, and UTF-16 is converted", "[read]") {
  CHECK(readText("\uFEFFp[0]\r\n").source == "\uFEFFp[0]\r\n");
  CHECK(readText(asUtf16("p[0] // 😀\r\n", false)).source == "p[0] // 😀\r\n");
}

TEST_CASE("what is not text is refused at its place", "[read]") {
  CHECK(messages("p[q!caf\xE9]") ==
        "1:8 error not-text: this is not text; save the file as UTF-8, or as UTF-16 with a byte-order mark\n"
        "p[q!caf\uFFFD]\n"
        "       ^\n");
  using namespace std::string_literals;
  const std::string bytes =
      GENERATE("p[0] // \uFFFD"s, "p\0[\0"s, "p[\x01]"s, "p[q!\xC0\x80]"s, "p[q!\xED\xA0\x80]"s,
               "p[q!\xE2\x82"s, "\xFF\xFEp\0\x00\xD8[\0"s, "\xFF\xFEp\0["s);
  CHECK(codes(bytes) == "not-text");
}

TEST_CASE("a terminal's codes get one error, whose fix removes them", "[read]") {
  const std::string clean = GENERATE("p[q!a] || q[p?a]", "A: B!a; end B: end", "s[p]: q⊕a");
  const std::string text =
      "\x1B[1;32m" + replaced(clean, "a", "\x1B]8;;x\a\x1B[38:5:1ma\x1B(B\x1B[m") + repeated("\x1B[K", 2000);
  CHECK(codes(text) == "not-text");
  CHECK(fixed(text) == clean);
  CHECK(codes("p[0] // \x1B[0m").empty());
}

TEST_CASE("an empty file is called empty, with no caret", "[read]") {
  for (const Reader* reader : kReaders) {
    for (const char* text : {"", " \r\n", "\uFEFF"}) {
      CHECK(messages(text, reader) ==
            "1:1 error no-session: the file is empty; a session looks like `p[q!l] || q[p?l]`\n\n");
    }
  }
}

TEST_CASE("no folder of the reader includes a later one", "[read]") {
  const std::vector<std::string> order{"text/",    "tree/", "elaborate/", "resolve/", "parse/",
                                       "formats/", "",      "edit/",      "mend/"};
  const auto rank = [&](const std::string& path) {
    const auto found = std::find(order.begin(), order.end(), path.substr(0, path.find('/') + 1));
    REQUIRE(found != order.end());
    return found - order.begin();
  };
  for (const auto& entry : std::filesystem::recursive_directory_iterator(inProject("core/read"))) {
    if (!entry.is_regular_file()) continue;
    const std::string file = entry.path().lexically_relative(inProject("core/read")).generic_string();
    const std::string text = contentOf(entry.path());
    const std::string_view opening = "#include \"read/";
    for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
      at += opening.size();
      const std::string included = text.substr(at, text.find('"', at) - at);
      INFO(file << " includes " << included);
      CHECK(rank(included) <= rank(file));
    }
  }
}

TEST_CASE("composed and decomposed accents are one name", "[read]") {
  const auto [decomposed, composed] = GENERATE(table<std::string, std::string>({
      {"e\u0301", "\u00E9"},
      {"e\u0302\u0323", "\u1EC7"},  // Two accents, out of their order.
      {"\u00EA\u0323", "\u1EC7"},
      {"q\u0307\u0323", "q\u0323\u0307"},
      {"a\u0305\u0301", "a\u0305\u0301"},  // The first accent keeps the second from the letter.
      {"\u03B1\u0313\u0301\u0345", "\u1F84"},
      {"\u0438\u0306", "\u0439"},
      {"\u304B\u3099", "\u304C"},
      {"\u1112\u1161\u11AB", "\uD55C"},
      {"\uAC00\u11A7e\u0301", "\uAC00\u11A7\u00E9"},
      {"\u212B", "\u00C5"},
      {"\u0958", "\u0915\u093C"},  // Excluded from composition.
      {"\u0BC6\u0BBE", "\u0BCA"},
      {"\uF900", "\u8C48"},
  }));
  CHECK((racetrack::composed(decomposed) == composed));
  CHECK((racetrack::composed(composed) == composed));
}

TEST_CASE("a letter that is newer than the tables is still one", "[read]") { CHECK(isAlphanumeric(0x2EBF0)); }

TEST_CASE("UTF-16 goes on in step after a lone surrogate", "[read]") {
  CHECK(decode(std::string("\xFF\xFE\x00\xD8p\0q", 7)) == "\uFFFDp\uFFFD");
}

TEST_CASE("a place is counted in lines, characters and UTF-16 units", "[read]") {
  const std::string text = "\uFEFFé😀x\r\ny\rz\n" + repeated("é", 500) + "!";
  const Positions positions(text);
  const auto placeOf = [&](char character) {
    const Position place = positions.at(static_cast<std::uint32_t>(text.find(character)));
    return std::vector{place.line, place.column, place.utf16};
  };
  CHECK(placeOf('x') == std::vector{1U, 3U, 4U});
  CHECK(placeOf('y') == std::vector{2U, 1U, 7U});
  CHECK(placeOf('z') == std::vector{3U, 1U, 9U});
  CHECK(placeOf('!') == std::vector{4U, 501U, 511U});
  CHECK(positions.at(size32(text)).utf16 == 512);
}

TEST_CASE("an excerpt is one line with carets under the span", "[read]") {
  CHECK(Positions("a\r\n\te\u0301 bc\r\nd").excerpt({8, 13}) == " e\u0301 bc\n   ^^");
  CHECK(Positions("ab").excerpt({2, 2}) == "ab\n  ^");
  CHECK(Positions(" \n").excerpt({0, 0}).empty());
  CHECK(Positions(repeated("é", 100) + "!" + repeated("x", 100)).excerpt({200, 201}) ==
        "…" + repeated("é", 60) + "!" + repeated("x", 59) + "…\n" + repeated(" ", 61) + "^");
}

}  // namespace racetrack::reading
