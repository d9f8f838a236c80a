file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fakeims_core SHARED ${sources})
fakeims_public_headers(fakeims_core include)
target_include_directories(fakeims_core PRIVATE src)
target_compile_definitions(fakeims_core PRIVATE BOOST_DLL_USE_STD_FS)
target_link_libraries(fakeims_core PUBLIC fakeims_base
  PRIVATE Boost::headers yaml-cpp prometheus-cpp::core Threads::Threads ${CMAKE_DL_LIBS})
target_link_options(fakeims_core PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
fakeims_warnings(fakeims_core)
