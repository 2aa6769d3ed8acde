include(FetchContent)

# Defines `target` for a header-only library: the system's copy if there is one, else a pinned download.
function(racetrack_dependency target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PACKAGE;VERSION;HEADER;REPOSITORY;TAG;INCLUDE" "")
  if(TARGET ${target})
    return()
  endif()

  if(EMSCRIPTEN)
    # The host's package would put all of /usr/include before Emscripten's own C library.
    find_path(${arg_PACKAGE}_HOST_INCLUDE ${arg_HEADER}
      PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
    if(${arg_PACKAGE}_HOST_INCLUDE)
      cmake_path(GET arg_HEADER PARENT_PATH folder)
      set(include ${PROJECT_BINARY_DIR}/dependencies/${arg_PACKAGE})
      racetrack_expose(${${arg_PACKAGE}_HOST_INCLUDE}/${folder} ${include}/${folder})
    endif()
  else()
    find_package(${arg_PACKAGE} ${arg_VERSION} CONFIG QUIET)
    if(TARGET ${target})
      return()
    endif()
  endif()

  if(NOT include)
    # SOURCE_SUBDIR names a folder with no CMakeLists.txt, so the library's own build is not run.
    FetchContent_Declare(racetrack_${arg_PACKAGE}
      GIT_REPOSITORY ${arg_REPOSITORY} GIT_TAG ${arg_TAG} GIT_SHALLOW ON SOURCE_SUBDIR ${arg_INCLUDE})
    FetchContent_MakeAvailable(racetrack_${arg_PACKAGE})
    FetchContent_GetProperties(racetrack_${arg_PACKAGE} SOURCE_DIR source)
    set(include ${source}/${arg_INCLUDE})
  endif()
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${include})
endfunction()

racetrack_dependency(taocpp::pegtl PACKAGE pegtl VERSION 3.2 HEADER tao/pegtl.hpp
  REPOSITORY https://github.com/taocpp/PEGTL.git TAG 3.2.7 INCLUDE include)
racetrack_dependency(nlohmann_json::nlohmann_json PACKAGE nlohmann_json VERSION 3.11 HEADER nlohmann/json.hpp
  REPOSITORY https://github.com/nlohmann/json.git TAG v3.11.2 INCLUDE include)
if(RACETRACK_BUILD_PROGRAM)
  racetrack_dependency(CLI11::CLI11 PACKAGE CLI11 VERSION 2.1 HEADER CLI/CLI.hpp
    REPOSITORY https://github.com/CLIUtils/CLI11.git TAG v2.1.2 INCLUDE include)
endif()
if(RACETRACK_BUILD_TESTS)
  racetrack_dependency(Catch2::Catch2 PACKAGE Catch2 HEADER catch2/catch.hpp
    REPOSITORY https://github.com/catchorg/Catch2.git TAG v2.13.10 INCLUDE single_include)
endif()

# stb has no CMake package, and a system keeps its headers in a folder of their own.
find_path(RACETRACK_STB_INCLUDE stb_image_write.h NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
  PATHS /usr/include/stb /usr/local/include/stb /opt/homebrew/include/stb)
if(NOT RACETRACK_STB_INCLUDE)
  FetchContent_Declare(racetrack_stb GIT_REPOSITORY https://github.com/nothings/stb.git
    GIT_TAG 8b5f1f37b5b75829fc72d38e7b5d4bcbf8a26d55 SOURCE_SUBDIR docs)
  FetchContent_MakeAvailable(racetrack_stb)
  set(RACETRACK_STB_INCLUDE ${racetrack_stb_SOURCE_DIR})
endif()
add_library(racetrack_stb INTERFACE IMPORTED)
target_include_directories(racetrack_stb INTERFACE ${RACETRACK_STB_INCLUDE})

# Unicode's tables. WebAssembly asks its host. Elsewhere utf8proc's objects join ours, so that the library
# needs no other once it is built.
add_library(racetrack_unicode INTERFACE)
if(EMSCRIPTEN)
  target_link_options(racetrack_unicode INTERFACE -lembind)
  return()
endif()
find_path(RACETRACK_UTF8PROC_INCLUDE utf8proc.h)
find_library(RACETRACK_UTF8PROC_ARCHIVE libutf8proc.a)
if(RACETRACK_UTF8PROC_INCLUDE AND RACETRACK_UTF8PROC_ARCHIVE)
  set(folder ${PROJECT_BINARY_DIR}/dependencies/utf8proc)
  file(MAKE_DIRECTORY ${folder})
  execute_process(COMMAND ${CMAKE_AR} xo ${RACETRACK_UTF8PROC_ARCHIVE}
    WORKING_DIRECTORY ${folder} COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB RACETRACK_UNICODE_OBJECTS ${folder}/*.o)
  target_include_directories(racetrack_unicode SYSTEM INTERFACE ${RACETRACK_UTF8PROC_INCLUDE})
  target_link_libraries(racetrack_unicode INTERFACE ${RACETRACK_UTF8PROC_ARCHIVE})
else()
  FetchContent_Declare(racetrack_utf8proc
    GIT_REPOSITORY https://github.com/JuliaStrings/utf8proc.git GIT_TAG v2.8.0 GIT_SHALLOW ON SOURCE_SUBDIR data)
  FetchContent_MakeAvailable(racetrack_utf8proc)
  enable_language(C)
  add_library(racetrack_utf8proc STATIC EXCLUDE_FROM_ALL ${racetrack_utf8proc_SOURCE_DIR}/utf8proc.c)
  target_include_directories(racetrack_utf8proc SYSTEM PUBLIC ${racetrack_utf8proc_SOURCE_DIR})
  target_compile_definitions(racetrack_utf8proc PUBLIC UTF8PROC_STATIC)
  set(RACETRACK_UNICODE_OBJECTS $<TARGET_OBJECTS:racetrack_utf8proc>)
  target_link_libraries(racetrack_unicode INTERFACE racetrack_utf8proc)
endif()
