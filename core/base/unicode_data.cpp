#include "base/unicode_data.hpp"

#ifdef __EMSCRIPTEN__

#include <emscripten/val.h>

#include <algorithm>
#include <cwchar>

namespace racetrack {
namespace {

emscripten::val patternOf(const std::string& source) {
  return emscripten::val::global("RegExp").new_(source, std::string("u"));
}

}  // namespace

bool isAlphanumeric(char32_t character) {
  static const emscripten::val kPattern = patternOf(R"([\p{L}\p{N}\p{M}])");
  return kPattern.call<bool>("test", std::u32string(1, character));
}

bool isAccent(char32_t character) {
  static const emscripten::val kPattern = patternOf(R"(\p{M})");
  return kPattern.call<bool>("test", std::u32string(1, character));
}

std::size_t columnsOf(char32_t character) { return std::max(wcwidth(static_cast<wchar_t>(character)), 0); }
std::string composed(const std::string& text) { return emscripten::val(text).call<std::string>("normalize"); }

}  // namespace racetrack

#else

#include <utf8proc.h>

#include <cstdlib>
#include <memory>
#include <new>

namespace racetrack {
namespace {

bool isInCategories(char32_t character, utf8proc_category_t first, utf8proc_category_t last) {
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(character));
  return first <= category && category <= last;
}

std::string composedPiece(const std::string& text) {
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> result(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), std::free);
  if (!result) throw std::bad_alloc();
  return reinterpret_cast<const char*>(result.get());
}

}  // namespace

// What these tables have not assigned counts too, since most of what Unicode adds is letters.
bool isAlphanumeric(char32_t character) {
  return isInCategories(character, UTF8PROC_CATEGORY_CN, UTF8PROC_CATEGORY_NO);
}

bool isAccent(char32_t character) {
  return isInCategories(character, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME);
}

std::size_t columnsOf(char32_t character) {
  return static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(character)));
}

std::string composed(const std::string& text) {
  // utf8proc 2.8 drops this vowel after a syllable. It composes with nothing, so it may stand apart.
  constexpr std::string_view kDropped = "\u11A7";
  std::string result;
  for (std::size_t from = 0;;) {
    const std::size_t end = text.find(kDropped, from);
    result += composedPiece(text.substr(from, end - from));
    if (end == std::string::npos) return result;
    result += kDropped;
    from = end + kDropped.size();
  }
}

}  // namespace racetrack

#endif
