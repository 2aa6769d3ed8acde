# The Coq library as one text, for standalone certificates.
set(proofs ${PROJECT_SOURCE_DIR}/core/proofs)
file(STRINGS ${proofs}/_CoqProject files REGEX "\\.v$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${proofs}/_CoqProject)

set(library "")
foreach(file IN LISTS files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${proofs}/${file})
  file(READ ${proofs}/${file} text)
  string(REGEX REPLACE "From Racetrack Require [^\n]*\n+" "" text "${text}")
  cmake_path(GET file STEM module)
  if(module MATCHES "^(Calculus|Extensions)$")
    # Theorems name these two, so that nothing after them can redefine what a theorem says.
    string(REGEX MATCH "From Coq Require [^\n]*\n" imports "${text}")
    string(REGEX REPLACE "From Coq Require [^\n]*\n" "" text "${text}")
    string(APPEND library "${imports}Module ${module}.\n${text}End ${module}.\nImport ${module}.\n\n")
  else()
    string(APPEND library "${text}\n")
  endif()
endforeach()

string(REPLACE "\\" "\\\\" escaped "${library}")
string(REPLACE "\"" "\\\"" escaped "${escaped}")
string(REPLACE "\n" "\\n" escaped "${escaped}")

file(CONFIGURE OUTPUT proofs/library.cpp @ONLY CONTENT [[
#include "export/coq/library.hpp"

std::string_view racetrack::coq::library() { return "@escaped@"; }
]])
target_sources(racetrack_export PRIVATE ${PROJECT_BINARY_DIR}/proofs/library.cpp)
