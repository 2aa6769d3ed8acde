# The command line, less the system that it runs on.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/cli/*.cpp)
list(FILTER sources EXCLUDE REGEX "/posix\\.cpp$")
add_library(racetrack_commands STATIC EXCLUDE_FROM_ALL ${sources})
set(view ${PROJECT_BINARY_DIR}/layers/cli)
racetrack_expose(${PROJECT_SOURCE_DIR}/core/cli ${view}/cli)
target_include_directories(racetrack_commands PUBLIC ${view})
target_link_libraries(racetrack_commands PRIVATE racetrack_api CLI11::CLI11)
racetrack_defaults(racetrack_commands)
# Its time goes into compiling CLI11's templates, not into running.
target_compile_options(racetrack_commands PRIVATE $<$<CONFIG:Release>:$<IF:$<BOOL:${EMSCRIPTEN}>,-Oz,-O1>>)
target_compile_options(racetrack_commands PRIVATE $<$<BOOL:${EMSCRIPTEN}>:-finline-functions>)

if(EMSCRIPTEN)
  return()
endif()

add_executable(racetrack core/cli/posix.cpp)
target_link_libraries(racetrack PRIVATE racetrack_commands)
racetrack_defaults(racetrack)

# Loading the shared C++ library takes longer than answering most requests.
include(CheckLinkerFlag)
check_linker_flag(CXX "-Werror;-static-libstdc++;-static-libgcc" RACETRACK_HAS_STATIC_RUNTIME)
if(RACETRACK_HAS_STATIC_RUNTIME AND NOT RACETRACK_SANITIZE)
  target_link_options(racetrack PRIVATE -static-libstdc++ -static-libgcc)
endif()
# Most of that library is unused, and what is mapped counts as memory.
check_linker_flag(CXX "LINKER:--gc-sections" RACETRACK_HAS_GC_SECTIONS)
if(RACETRACK_HAS_GC_SECTIONS)
  target_link_options(racetrack PRIVATE LINKER:--gc-sections)
endif()

# Prints the tables, and the schema of each answer, from which the TypeScript types are made.
add_executable(racetrack_describe EXCLUDE_FROM_ALL tests/contract/describe.cpp)
target_link_libraries(racetrack_describe PRIVATE racetrack_api nlohmann_json::nlohmann_json)
target_compile_options(racetrack_describe PRIVATE -O0)
racetrack_defaults(racetrack_describe)
