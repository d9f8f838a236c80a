file(GLOB sources CONFIGURE_DEPENDS drivers/*.cpp modem/*.cpp reference/*.cpp)
add_library(fakeims_ue SHARED ${sources})
target_include_directories(fakeims_ue PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(fakeims_ue PUBLIC fakeims_core fakeims_protocols)
fakeims_warnings(fakeims_ue)

# `--speed` preloads it into a UE's command, which has neither our sanitizers nor the C++ runtime.
file(GLOB sources CONFIGURE_DEPENDS clock/*.cpp)
add_library(fakeims_clock MODULE ${sources})
target_include_directories(fakeims_clock PRIVATE .)
target_compile_options(fakeims_clock PRIVATE
  -U_FORTIFY_SOURCE -U_GLIBCXX_ASSERTIONS -fno-exceptions -fno-sanitize=all -fvisibility=hidden)
target_link_options(fakeims_clock PRIVATE -fno-sanitize=all LINKER:--as-needed)
set_target_properties(fakeims_clock PROPERTIES PREFIX "" OUTPUT_NAME clock DISABLE_PRECOMPILE_HEADERS ON
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/fakeims)
fakeims_warnings(fakeims_clock)
add_dependencies(fakeims_ue fakeims_clock)
