file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(fakeims_protocols SHARED ${sources})
fakeims_public_headers(fakeims_protocols . /fakeims/plugin)
target_link_libraries(fakeims_protocols PUBLIC fakeims_base
                      PRIVATE PkgConfig::sofia OpenSSL::Crypto pugixml::pugixml)
fakeims_warnings(fakeims_protocols)
