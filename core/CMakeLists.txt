add_library(fakeims_core SHARED
  src/behaviours.cpp src/config.cpp src/director.cpp src/message.cpp src/metrics.cpp src/network.cpp
  src/observers.cpp src/plugins.cpp src/replay.cpp
  src/text_file.cpp src/trace.cpp src/yaml.cpp src/yaml_layout.cpp
  src/judge/bans.cpp src/judge/checks.cpp src/judge/judge.cpp src/judge/late_start.cpp
  src/judge/network_part.cpp src/judge/recording.cpp src/judge/scorecard.cpp src/judge/survey.cpp
  src/judge/vantage.cpp src/judge/verdict.cpp
  src/runtime/memory_wire.cpp src/runtime/raw_port.cpp src/runtime/socket_runtime.cpp
  src/runtime/tun_port.cpp src/runtime/virtual_runtime.cpp
  src/scenario/check_reader.cpp src/scenario/language.cpp src/scenario/library.cpp
  src/scenario/parsed_files.cpp src/scenario/pattern_reader.cpp src/scenario/rule_reader.cpp
  src/scenario/scenario.cpp src/scenario/step_reader.cpp)
fakeims_public_headers(fakeims_core include)
target_include_directories(fakeims_core PRIVATE src)
target_compile_definitions(fakeims_core PRIVATE BOOST_DLL_USE_STD_FS)
target_link_libraries(fakeims_core PUBLIC fakeims_base
  PRIVATE Boost::headers yaml-cpp prometheus-cpp::core Threads::Threads ${CMAKE_DL_LIBS})
target_link_options(fakeims_core PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
fakeims_warnings(fakeims_core)
