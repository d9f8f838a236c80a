add_library(fakeims_capture STATIC
  contents.cpp exported_pdu.cpp file.cpp fragments.cpp layers.cpp reader.cpp tcp_streams.cpp
  time_order.cpp tunnels.cpp
  formats/compression.cpp formats/input.cpp formats/pcap.cpp formats/pcapng.cpp formats/records.cpp)
target_include_directories(fakeims_capture PUBLIC include PRIVATE .)
target_link_libraries(fakeims_capture PUBLIC fakeims_core
                      PRIVATE PkgConfig::lz4 PkgConfig::zlib PkgConfig::zstd)
fakeims_warnings(fakeims_capture)
