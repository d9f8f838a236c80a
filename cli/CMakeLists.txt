add_library(fakeims_app STATIC
  http_server.cpp interrupt.cpp ladder.cpp list_command.cpp report.cpp run_command.cpp runner.cpp
  serve_command.cpp setup.cpp small_commands.cpp terminal.cpp)
target_include_directories(fakeims_app PUBLIC .)
target_link_libraries(fakeims_app PUBLIC fakeims_core fakeims_ue
                      PRIVATE nlohmann_json::nlohmann_json PkgConfig::httplib Threads::Threads)
fakeims_warnings(fakeims_app)
add_dependencies(fakeims_app fakeims_plugins)

add_executable(fakeims_cli main.cpp)
target_link_libraries(fakeims_cli PRIVATE fakeims_app CLI11::CLI11)
target_compile_definitions(fakeims_cli PRIVATE FAKEIMS_VERSION="${PROJECT_VERSION}")
set_target_properties(fakeims_cli PROPERTIES OUTPUT_NAME fakeims)
fakeims_warnings(fakeims_cli)
