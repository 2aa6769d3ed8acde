#pragma once

#include "read/text/lexicon.hpp"

namespace racetrack::reader::lexicon {

// One token, which the parser reports and reads as `!`.
using MarkedOutput =
    Sign<'!', seq<one<'!'>, sor<two<'?'>, one<'!', '?'>>>, seq<rep_min_max<1, 2, one<'?'>>, one<'!'>>>;

// `--` starts a comment only after white space or at the start, and block comments do not nest.
struct NativeStep : sor<seq<plus<Blank>, opt<DashComment>>, LineComment, BlockComment, UnclosedComment,
                        seq<bof, DashComment>, MarkedOutput, Sign<'?', two<'?'>>, AnyToken> {};

}  // namespace racetrack::reader::lexicon
