# Racetrack::racetrack, the library that others use: all layers in one archive, behind one header.
set(objects "")
foreach(layer IN ITEMS base terms print read export semantics kernel search explain certify api)
  list(APPEND objects $<TARGET_OBJECTS:racetrack_${layer}>)
endforeach()
add_library(racetrack_library STATIC ${objects})
add_library(Racetrack::racetrack ALIAS racetrack_library)
set_target_properties(racetrack_library PROPERTIES
  OUTPUT_NAME racetrack EXPORT_NAME racetrack LINKER_LANGUAGE CXX)
target_compile_features(racetrack_library INTERFACE cxx_std_17)

racetrack_expose(${PROJECT_SOURCE_DIR}/core/api/racetrack.hpp ${PROJECT_BINARY_DIR}/include/racetrack/racetrack.hpp)
target_include_directories(racetrack_library INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)

if(EMSCRIPTEN OR NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Racetrack)
install(TARGETS racetrack_library EXPORT Racetrack INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES core/api/racetrack.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/racetrack)
install(EXPORT Racetrack NAMESPACE Racetrack:: FILE RacetrackConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(RacetrackConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/RacetrackConfigVersion.cmake DESTINATION ${config_folder})
if(RACETRACK_BUILD_PROGRAM)
  install(TARGETS racetrack)
endif()
install(FILES LICENSE CHANGELOG.md NOTICES.txt CITATION.cff DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/racetrack)
install(DIRECTORY core/proofs DESTINATION ${CMAKE_INSTALL_DATADIR}/racetrack
  FILES_MATCHING PATTERN *.v PATTERN _CoqProject)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/racetrack)

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_NAME racetrack)
set(CPACK_PACKAGE_VENDOR "The Racetrack authors")
set(CPACK_STRIP_FILES ON)
include(CPack)
