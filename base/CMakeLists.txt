add_library(fakeims_base SHARED
  src/address.cpp src/clock.cpp src/mistakes.cpp src/node.cpp src/packed.cpp src/packet.cpp
  src/random.cpp src/setting.cpp src/spelling.cpp src/text.cpp src/utf8.cpp)
fakeims_public_headers(fakeims_base include)
# No public header includes fmt, so a user of the installed tree does not need it.
target_link_libraries(fakeims_base PUBLIC $<BUILD_INTERFACE:fmt::fmt>)
fakeims_warnings(fakeims_base)
