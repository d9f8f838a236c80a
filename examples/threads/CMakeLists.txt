cmake_minimum_required(VERSION 3.25)
project(threaded_ue C CXX)

find_package(fakeims REQUIRED)
find_package(GTest REQUIRED CONFIG)
find_package(Threads REQUIRED)

add_library(socket_ue socket_ue.c)
target_link_libraries(socket_ue PUBLIC Threads::Threads)

add_executable(threads_c threads_c.c)
target_link_libraries(threads_c PRIVATE socket_ue fakeims::c)
add_executable(threads_test threads_test.cpp)
target_link_libraries(threads_test PRIVATE socket_ue fakeims::fakeims GTest::gmock_main)

enable_testing()
add_test(NAME threads_c COMMAND threads_c)
add_test(NAME threads_test COMMAND threads_test)
