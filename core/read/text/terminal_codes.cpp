#include "read/text/terminal_codes.hpp"

#include <tao/pegtl.hpp>

#include "base/ids.hpp"

namespace racetrack::reader {
namespace {

namespace pegtl = tao::pegtl;

constexpr char kEscape = '\x1B';

// ECMA-48: a control sequence such as a colour, a command such as a link, and a choice of characters.
struct ControlSequence
    : pegtl::seq<pegtl::one<'['>, pegtl::star<pegtl::range<' ', '?'>>, pegtl::range<'@', '~'>> {};
struct SystemCommand : pegtl::seq<pegtl::one<']'>, pegtl::star<pegtl::not_one<'\a', kEscape, '\n'>>,
                                  pegtl::sor<pegtl::one<'\a'>, pegtl::string<kEscape, '\\'>>> {};
struct CharacterSet : pegtl::seq<pegtl::one<'(', ')'>, pegtl::alnum> {};
struct TerminalCode
    : pegtl::seq<pegtl::one<kEscape>, pegtl::sor<ControlSequence, SystemCommand, CharacterSet>> {};

// Empty if none starts at the offset.
Span terminalCodeAt(std::string_view source, std::size_t offset) {
  pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(source.substr(offset),
                                                                                     "");
  if (!pegtl::parse<TerminalCode>(input)) return {};
  return {static_cast<std::uint32_t>(offset), size32(source) - size32(input)};
}

}  // namespace

void refuseTerminalCodes(std::string_view source, std::uint32_t offset, Report& report) {
  const Span first = terminalCodeAt(source, offset);
  if (first == Span{}) return;
  Fix fix{"Remove the colour codes", {}};
  for (std::size_t at = source.find(kEscape); at != std::string_view::npos;
       at = source.find(kEscape, at + 1)) {
    if (const Span code = terminalCodeAt(source, at); code != Span{}) fix.edits.push_back({code, ""});
  }
  report.fatal("not-text", first, "this text was copied with a terminal's colour codes; remove them",
               std::move(fix));
}

}  // namespace racetrack::reader
