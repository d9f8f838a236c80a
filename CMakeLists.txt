cmake_minimum_required(VERSION 3.25)
project(fakeims VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A fake IMS core that judges a UE's emergency calls")

option(FAKEIMS_INSTALL "Have install rules and a package" ${PROJECT_IS_TOP_LEVEL})
option(FAKEIMS_TESTS "Build the tests" OFF)
option(FAKEIMS_BENCH "Build the benchmarks" OFF)
option(FAKEIMS_FUZZ "Build the libFuzzer programs, with the flags of the fuzz preset" OFF)
option(FAKEIMS_WERROR "Ask for warnings in the source, and treat them as errors" OFF)
option(FAKEIMS_QUICK_BUILD "Precompile headers and leave out costly passes, for g++" OFF)

include(cmake/Dependencies.cmake)
include(cmake/Conventions.cmake)

add_subdirectory(base)
add_subdirectory(protocols)
add_subdirectory(core)
add_subdirectory(plugins)
add_subdirectory(ue)
add_subdirectory(api)
add_subdirectory(capture)
add_subdirectory(cli)

include(cmake/FakeimsScenarios.cmake)
set_property(GLOBAL PROPERTY FAKEIMS_SCENARIO_DIR ${PROJECT_SOURCE_DIR}/scenarios)

if(FAKEIMS_INSTALL)
  include(cmake/Install.cmake)
endif()

if(FAKEIMS_BENCH)
  add_subdirectory(bench)
endif()

if(FAKEIMS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(FAKEIMS_TESTS OR FAKEIMS_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
