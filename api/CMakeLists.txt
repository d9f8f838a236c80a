add_library(fakeims_api SHARED
  src/c_api.cpp src/callback_loop.cpp src/mailbox.cpp src/network_thread.cpp src/result.cpp
  src/selection.cpp src/setup.cpp src/testbed.cpp src/testbed_state.cpp src/ue_wire.cpp
  report/json.cpp report/junit.cpp report/ladder.cpp report/pages.cpp report/pcapng.cpp
  report/origin.cpp report/report.cpp report/run_note.cpp report/stale_files.cpp
  report/exported_pdu.cpp)
fakeims_public_headers(fakeims_api include)
target_include_directories(fakeims_api PRIVATE .)
target_link_libraries(fakeims_api PUBLIC fakeims_core
                      PRIVATE fakeims_ue nlohmann_json::nlohmann_json pugixml::pugixml Threads::Threads)
target_compile_definitions(fakeims_api PRIVATE FAKEIMS_VERSION="${PROJECT_VERSION}")
set_target_properties(fakeims_api PROPERTIES OUTPUT_NAME fakeims EXPORT_NAME fakeims)
add_dependencies(fakeims_api fakeims_plugins)
fakeims_warnings(fakeims_api)
add_library(fakeims::fakeims ALIAS fakeims_api)

# For fakeims.h alone: it does not ask for C++20.
add_library(fakeims_c INTERFACE)
target_include_directories(fakeims_c INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(fakeims_c INTERFACE $<LINK_ONLY:fakeims_api>)
set_target_properties(fakeims_c PROPERTIES EXPORT_NAME c)
add_library(fakeims::c ALIAS fakeims_c)
