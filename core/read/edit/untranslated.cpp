#include "read/edit/untranslated.hpp"

#include "base/unicode.hpp"

namespace racetrack {
namespace {

std::string commentedOut(std::string_view text) {
  std::string lines = "// ";
  while (!text.empty()) {
    if (text.starts_with("\r\n")) text.remove_prefix(1);
    const char32_t character = takeCharacter(text);
    if (endsLine(character)) {
      lines.erase(lines.find_last_not_of(" \t") + 1);
      lines += "\n// ";
    } else {
      appendCharacter(lines, character);
    }
  }
  return lines + '\n';
}

}  // namespace

std::string withUntranslated(std::string translation, const Reading& reading, Budget& budget) {
  const Module& module = reading.module;
  const bool conditional = module.asides.condition.has_value();
  if (module.protocols.size() < 2 && !conditional) return translation;
  translation +=
      "\n// The above is " + module.taken +
      (conditional ? " without its conditions on data. The file had:\n" : ". The file also had:\n");
  for (const Module::Protocol& protocol : module.protocols) {
    if (protocol.name == module.taken && !conditional) continue;
    const std::string comment =
        commentedOut(std::string_view(reading.source)
                         .substr(protocol.span.begin, protocol.span.end - protocol.span.begin));
    budget.holdText(comment.size());
    (translation += "//\n") += comment;
  }
  return translation;
}

std::string withSource(std::string translation, const Reading& reading, std::uint32_t from, Budget& budget) {
  const std::string_view source =
      std::string_view(reading.source).substr(reading.source.find_first_not_of(" \t\r\n", from));
  const std::string comment = commentedOut(source.substr(0, source.find_last_not_of(" \t\r\n") + 1));
  budget.holdText(comment.size());
  const Module& module = reading.module;
  translation += "\n// The above is " + (module.taken.empty() ? "a translation" : module.taken) +
                 (module.asides.condition ? " without its conditions on data" : "") + ". The file had:\n//\n";
  return translation + comment;
}

}  // namespace racetrack
