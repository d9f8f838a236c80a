cmake_minimum_required(VERSION 3.25)
project(fakeims VERSION 0.1.0 LANGUAGES C CXX)

option(FAKEIMS_TESTS "Build the tests" OFF)
option(FAKEIMS_WERROR "Treat warnings in the source as errors" OFF)

include(cmake/Conventions.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(base)
add_subdirectory(protocols)
add_subdirectory(core)
add_subdirectory(plugins)
add_subdirectory(ue)
add_subdirectory(cli)

if(FAKEIMS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
