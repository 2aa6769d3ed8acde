#include "api/json_writer.hpp"

#include "base/unicode.hpp"

namespace racetrack {

void JsonWriter::word(std::string_view content) {
  if (std::exchange(afterValue_, true)) out_ += ",";
  out_ += content;
}

void JsonWriter::open(std::string_view bracket) {
  word(bracket);
  afterValue_ = false;
}

void JsonWriter::close(std::string_view bracket) {
  out_ += bracket;
  afterValue_ = true;
}

void JsonWriter::key(std::string_view name) {
  text(name);
  out_ += ":";
  afterValue_ = false;
}

// nlohmann's writer would bring its code for numbers and containers into the page's first view.
void JsonWriter::text(std::string_view content) {
  constexpr std::string_view kEscaped = "\"\\\b\f\n\r\t";
  constexpr std::string_view kEscapes = "\"\\bfnrt";
  constexpr std::string_view kDigits = "0123456789abcdef";
  const auto isPlain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  word("\"");
  while (true) {
    const auto plain =
        static_cast<std::size_t>(std::find_if_not(content.begin(), content.end(), isPlain) - content.begin());
    out_ += content.substr(0, plain);
    content.remove_prefix(plain);
    if (content.empty()) break;
    const std::size_t escape = kEscaped.find(content.front());
    const char32_t character = takeCharacter(content);
    if (escape != std::string_view::npos) {
      out_ += {'\\', kEscapes[escape]};
    } else if (isControl(character)) {
      out_ += "\\u";
      for (const unsigned shift : {12U, 8U, 4U, 0U}) out_ += kDigits[(character >> shift) % 16];
    } else {
      appendCharacter(out_, character);
    }
  }
  out_ += '"';
}

}  // namespace racetrack
