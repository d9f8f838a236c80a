add_library(fakeims_app STATIC
  check/each_message.cpp check/each_ue.cpp check/judge_capture.cpp check/roster.cpp
  check/hearing.cpp check/wire_clock.cpp
  check_command.cpp describe_commands.cpp interrupt.cpp list_command.cpp run_command.cpp runner.cpp
  schema.cpp selection.cpp serve_command.cpp setup.cpp suite.cpp terminal.cpp
  command_starts.cpp help.cpp init_command.cpp live_view.cpp progress.cpp repeat_command.cpp
  suite_progress.cpp validate_command.cpp ending/ending.cpp ending/groups.cpp ending/lines.cpp
  report_origin.cpp serve/downloads.cpp serve/history.cpp
  serve/http_connection.cpp serve/verdict_waits.cpp
  serve/api.cpp serve/http_guard.cpp serve/http_server.cpp serve/live_network.cpp)
# The writers of reports are in the library, but not among its installed headers.
target_include_directories(fakeims_app PUBLIC . ${PROJECT_SOURCE_DIR}/api)
target_link_libraries(fakeims_app PUBLIC fakeims_api fakeims_capture fakeims_ue
                      PRIVATE fakeims_protocols nlohmann_json::nlohmann_json Boost::headers Threads::Threads)
fakeims_warnings(fakeims_app)

# `show` and `explain` print a page and end, so optimising them would only slow the build down.
add_library(fakeims_manual OBJECT
  manual/alteration.cpp manual/examples.cpp manual/explain_command.cpp manual/page.cpp
  manual/show_command.cpp manual/step_list.cpp)
target_include_directories(fakeims_manual PRIVATE . ${PROJECT_SOURCE_DIR}/api)
target_link_libraries(fakeims_manual PRIVATE fakeims_api fakeims_ue)
# g++ 12 then sees a fault in its own <regex>.
target_compile_options(fakeims_manual PRIVATE -Og $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
fakeims_warnings(fakeims_manual)
target_sources(fakeims_app PRIVATE $<TARGET_OBJECTS:fakeims_manual>)

add_executable(fakeims_cli main.cpp)
target_link_libraries(fakeims_cli PRIVATE fakeims_app CLI11::CLI11)
# It only reads the command line.
target_compile_options(fakeims_cli PRIVATE -Og)
set_target_properties(fakeims_cli PROPERTIES OUTPUT_NAME fakeims EXPORT_NAME program)
fakeims_warnings(fakeims_cli)
add_executable(fakeims::program ALIAS fakeims_cli)

if(FAKEIMS_INSTALL)
  set(folder ${PROJECT_BINARY_DIR}/share/fakeims/schema)
  get_property(plugins GLOBAL PROPERTY FAKEIMS_PLUGINS)
  add_custom_command(OUTPUT ${folder}/scenario.json ${folder}/config.json
                     COMMAND fakeims_cli schema scenario > ${folder}/scenario.json
                     COMMAND fakeims_cli schema config > ${folder}/config.json
                     DEPENDS fakeims_cli ${plugins} COMMENT "Writing the JSON Schemas")
  add_custom_target(fakeims_schemas ALL DEPENDS ${folder}/scenario.json)
endif()
