# The page's first view pays for every byte, so only the innermost layers are compiled for speed alone.
# At -Os and -Oz, Emscripten 3.1.6 turns inlining off altogether, which makes the code larger and far slower.
function(racetrack_optimise level)
  foreach(layer IN LISTS ARGN)
    target_compile_options(racetrack_${layer} PRIVATE "$<$<CONFIG:Release>:${level};-finline-functions>")
  endforeach()
endfunction()
# The tables of commands and formats once more, less what the first view does not need. See core/api/first_view.hpp.
file(GLOB tables CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/api/*.cpp)
add_library(racetrack_api_first STATIC EXCLUDE_FROM_ALL ${tables})
target_compile_definitions(racetrack_api_first PRIVATE RACETRACK_FIRST_VIEW RACETRACK_VERSION="${PROJECT_VERSION}")
target_link_libraries(racetrack_api_first PUBLIC racetrack_api PRIVATE nlohmann_json::nlohmann_json racetrack_stb)
racetrack_defaults(racetrack_api_first)

racetrack_optimise(-O2 base semantics)
racetrack_optimise(-Os terms)
racetrack_optimise(-Oz print read kernel search export explain certify api api_first)
# Options on the sources themselves would take them out of the unity build.
foreach(unit IN ITEMS search.dir/Unity/unity_explore search.dir/Unity/unity_freedom search.dir/Unity/unity_typing
    semantics.dir/Unity/unity_diagrams)
  set_source_files_properties(${PROJECT_BINARY_DIR}/CMakeFiles/racetrack_${unit}_cxx.cxx
    PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)
endforeach()
# Only Embind asks for the names of types, and those of lambdas are long. A `std::any` that is filled without RTTI
# cannot be read with it, so this holds for every library but the one that uses Embind itself.
get_directory_property(targets BUILDSYSTEM_TARGETS)
list(FILTER targets INCLUDE REGEX "^racetrack_")
list(REMOVE_ITEM targets racetrack_base)
foreach(target IN LISTS targets)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    target_compile_options(${target} PRIVATE -fno-rtti)
  endif()
endforeach()

if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  set(stack_setting TOTAL_STACK)
else()
  set(stack_setting STACK_SIZE)
endif()

# An ES module that is handed its WebAssembly, and so needs nothing of the place where it runs.
function(racetrack_module target output)
  add_executable(${target} ${ARGN})
  racetrack_defaults(${target})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${output} SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_options(${target} PRIVATE
    $<$<CONFIG:Release>:-Os> -lembind --no-entry -fwasm-exceptions
    -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker
    -sINCOMING_MODULE_JS_API=wasmBinary -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
    -s${stack_setting}=8MB -sINITIAL_MEMORY=16MB -sALLOW_MEMORY_GROWTH=1 -sABORTING_MALLOC=0)
  add_custom_command(TARGET ${target} POST_BUILD VERBATIM COMMAND ${CMAKE_COMMAND}
    -DMODULE=$<TARGET_FILE:${target}> -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ForgetModuleUrl.cmake)
endfunction()

racetrack_module(racetrack_core racetrack-core wasm/bindings.cpp)
target_link_libraries(racetrack_core PRIVATE racetrack_api)
racetrack_module(racetrack_first racetrack-first wasm/bindings.cpp)
target_link_libraries(racetrack_first PRIVATE racetrack_api_first)
# Binaryen finds more to save in a second and a third go.
target_link_options(racetrack_first PRIVATE "$<$<CONFIG:Release>:-Oz;-sBINARYEN_EXTRA_PASSES=-Oz,-Oz>")

if(RACETRACK_BUILD_PROGRAM)
  racetrack_module(racetrack_cli racetrack-cli wasm/npm/system.cpp)
  target_link_libraries(racetrack_cli PRIVATE racetrack_commands)
endif()
