#pragma once

#include "read/text/lexicon.hpp"

namespace racetrack::reader::lexicon {

// `--` starts a comment only after white space or at the start, and block comments do not nest.
struct NativeStep : sor<seq<plus<Blank>, opt<DashComment>>, LineComment, BlockComment, UnclosedComment,
                        seq<bof, DashComment>, Sign<'?', two<'?'>>, AnyToken> {};

}  // namespace racetrack::reader::lexicon
