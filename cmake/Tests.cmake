set(RACETRACK_TEST_SOURCES "unit/*.cpp;property/*.cpp;support/*.cpp" CACHE STRING
  "The sources of racetrack_tests, as patterns under tests/ that also match in subfolders")
set(RACETRACK_TEST_LAYERS api CACHE STRING "The layers that racetrack_tests links, with those below them")

list(TRANSFORM RACETRACK_TEST_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/tests/ OUTPUT_VARIABLE patterns)
list(TRANSFORM RACETRACK_TEST_LAYERS PREPEND racetrack_ OUTPUT_VARIABLE layers)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})

if(NOT TARGET Catch2::Catch2WithMain)
  file(CONFIGURE OUTPUT catch_main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
  add_library(racetrack_catch_main STATIC ${PROJECT_BINARY_DIR}/catch_main.cpp)
  target_link_libraries(racetrack_catch_main PUBLIC Catch2::Catch2)
  add_library(Catch2::Catch2WithMain ALIAS racetrack_catch_main)
endif()

add_executable(racetrack_tests ${sources})
target_include_directories(racetrack_tests PRIVATE tests)
target_compile_definitions(racetrack_tests PRIVATE RACETRACK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(racetrack_tests PRIVATE
  ${layers} Catch2::Catch2WithMain nlohmann_json::nlohmann_json taocpp::pegtl)
if(NOT RACETRACK_UNITY)
  target_precompile_headers(racetrack_tests PRIVATE tests/support/catch.hpp <nlohmann/json.hpp>)
endif()
# The tests' own code takes longer to optimise than to run.
target_compile_options(racetrack_tests PRIVATE -O0)
racetrack_defaults(racetrack_tests)

enable_testing()
add_test(NAME racetrack_tests COMMAND racetrack_tests)
