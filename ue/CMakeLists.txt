add_library(fakeims_ue SHARED
  drivers/at_line.cpp drivers/at_ue.cpp drivers/exec_ue.cpp drivers/manual_ue.cpp
  modem/modem.cpp modem/text_modem.cpp modem/usim.cpp
  reference/access.cpp reference/audio.cpp reference/call.cpp reference/call_faults.cpp
  reference/credentials.cpp reference/faults.cpp reference/incoming_call.cpp reference/ipsec.cpp
  reference/outgoing_call.cpp reference/reference_ue.cpp reference/registration.cpp
  reference/registration_faults.cpp reference/short_messages.cpp reference/stack.cpp)
target_include_directories(fakeims_ue PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(fakeims_ue PUBLIC fakeims_core fakeims_protocols)
fakeims_warnings(fakeims_ue)
