find_package(GTest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
# Debian's own Python is the one that has its scapy and selenium.
if(NOT Python3_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

# Plugins that the loader has to refuse, each in a folder of its own.
foreach(flaw WRONG_ABI DUPLICATE_NAME NO_TABLE)
  add_library(plugin_${flaw} MODULE core/flawed_plugin.cpp)
  target_compile_definitions(plugin_${flaw} PRIVATE ${flaw})
  target_link_libraries(plugin_${flaw} PRIVATE fakeims_core)
  set_target_properties(plugin_${flaw} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins/${flaw})
  list(APPEND flawed_plugins plugin_${flaw})
endforeach()

# Optimising the tests costs more time than it saves.
file(GLOB sources CONFIGURE_DEPENDS rig/*.cpp)
add_library(fakeims_rig STATIC ${sources})
target_include_directories(fakeims_rig PUBLIC .)
target_link_libraries(fakeims_rig PUBLIC fakeims_app GTest::gmock_main rapidcheck)
target_compile_options(fakeims_rig PUBLIC -O0)

function(fakeims_test_program name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE fakeims_rig)
endfunction()
fakeims_test_program(fakeims_tests api/*.cpp base/*.cpp core/*_test.cpp plugins/*.cpp protocols/*.cpp
                     ../examples/threads/socket_ue.c)
gtest_discover_tests(fakeims_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# It reads every table as it starts, which costs more than most of its tests. So they run in groups.
fakeims_test_program(fakeims_scenario_tests scenarios/*.cpp)
set(groups Shipped Proof Sweep LossyWire)
foreach(group IN LISTS groups)
  foreach(shard RANGE 3)
    add_test(NAME ${group}.${shard} COMMAND fakeims_scenario_tests --gtest_brief=1 --gtest_filter=${group}.*)
    set_tests_properties(${group}.${shard} PROPERTIES
      ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}" COST 50)
  endforeach()
endforeach()
list(JOIN groups ".*:" grouped)
add_test(NAME OtherScenarioTests COMMAND fakeims_scenario_tests --gtest_brief=1 --gtest_filter=-${grouped}.*)

# A path goes only to the file that needs it, so that ccache serves the others in any checkout.
set_source_files_properties(rig/rig.cpp PROPERTIES COMPILE_DEFINITIONS
  "SHARED_FOLDER=\"${PROJECT_SOURCE_DIR}/../shared\";TESTS_FOLDER=\"${CMAKE_CURRENT_SOURCE_DIR}\"")
set_source_files_properties(core/plugins_test.cpp PROPERTIES
  COMPILE_DEFINITIONS FLAWED_PLUGINS="${CMAKE_CURRENT_BINARY_DIR}/plugins")
add_dependencies(fakeims_tests ${flawed_plugins})

file(GLOB programs CONFIGURE_DEPENDS e2e/test_*.py outside_ue/test_*.py)
foreach(program ${programs})
  get_filename_component(name ${program} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${program} -v)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT FAKEIMS=$<TARGET_FILE:fakeims_cli> COST 100 PROCESSORS 2)
endforeach()

# They build other projects, which takes minutes.
if(FAKEIMS_INSTALL)
  foreach(name test_installed test_released test_fetch_content)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/package/${name}.py -v)
    set_tests_properties(${name} PROPERTIES
      ENVIRONMENT FAKEIMS=$<TARGET_FILE:fakeims_cli> LABELS package RUN_SERIAL ON TIMEOUT 1200)
  endforeach()
endif()

# The examples are built against an installed tree. Here they are only compiled, for the linters.
add_library(examples OBJECT ../examples/c/main.c ../examples/gtest/my_ue_test.cpp
                            ../examples/plugin/smsc.cpp ../examples/threads/threads_c.c
                            ../examples/threads/threads_test.cpp)
set_source_files_properties(../examples/threads/threads_c.c PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(examples PRIVATE fakeims::fakeims fakeims::plugin GTest::gmock)
target_compile_options(examples PRIVATE -O0)
