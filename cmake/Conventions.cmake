set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# -O3 doubles the build time of this code and brings false warnings from g++ 12.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Calls inside a shared library may then be inlined, and skip its table of symbols.
add_compile_options(-fno-semantic-interposition $<$<COMPILE_LANGUAGE:CXX>:-fvisibility-inlines-hidden>)
add_link_options(LINKER:-Bsymbolic-functions)

# The build tree has the shape of an installed one: the kernel finds plugins and scenarios from
# where its own library lies.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/fakeims/schema)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_BINARY_DIR}/share/fakeims/scenarios
     SYMBOLIC)

file(CREATE_LINK ${PROJECT_SOURCE_DIR}/cli/web ${PROJECT_BINARY_DIR}/share/fakeims/web SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/plugins/notes.yaml ${PROJECT_BINARY_DIR}/share/fakeims/notes.yaml
     SYMBOLIC)
# `fakeims explain` runs a proof for its example.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/tests/scenarios/proofs ${PROJECT_BINARY_DIR}/share/fakeims/proofs
     SYMBOLIC)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_DEPEND=1
      CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE_PROGRAM})
endif()

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(FAKEIMS_QUICK_BUILD OFF)
endif()
if(FAKEIMS_QUICK_BUILD AND NOT FAKEIMS_WERROR)
  # These passes of -O1 take an eighth of the build, and little of this code is loops or arithmetic.
  # Without them g++ warns of faults that are none, so a build that asks for warnings keeps them.
  set(passes cprop-registers dse forward-propagate if-conversion if-conversion2
      inline-functions-called-once ipa-modref ipa-reference move-loop-invariants shrink-wrap
      thread-jumps tree-bit-ccp tree-dominator-opts tree-dse tree-loop-optimize tree-pta
      tree-reassoc tree-sink tree-slsr)
  list(TRANSFORM passes PREPEND -fno-)
  add_compile_options(${passes} -w)
endif()

if(FAKEIMS_QUICK_BUILD)
  file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
  add_library(fakeims_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
  target_link_libraries(fakeims_precompiled PRIVATE fmt::fmt)
  target_compile_options(fakeims_precompiled PRIVATE $<$<BOOL:${FAKEIMS_WERROR}>:-Wpedantic>)
  target_precompile_headers(fakeims_precompiled PRIVATE
    <algorithm> <array> <chrono> <deque> <filesystem> <functional> <list> <map> <memory> <optional>
    <set> <span> <string> <unordered_map> <variant> <vector> <fmt/core.h>)
endif()

function(fakeims_warnings target)
  # Designated initialisers leave members out on purpose; g++ 12 reports std::string's operator+
  # under -Wrestrict by mistake.
  if(FAKEIMS_WERROR)
    target_compile_options(${target} PRIVATE
      -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wnon-virtual-dtor
      -Wno-missing-field-initializers -Wno-sign-conversion -Wno-error=invalid-pch
      $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  endif()
  # A program is compiled with other flags than a library.
  get_target_property(type ${target} TYPE)
  if(FAKEIMS_QUICK_BUILD AND NOT type STREQUAL EXECUTABLE)
    target_precompile_headers(${target} REUSE_FROM fakeims_precompiled)
  endif()
endfunction()

# `folder` holds the headers in the source tree. In an installed one they are under include/, and
# there under the further argument if one is given.
function(fakeims_public_headers target folder)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}> $<INSTALL_INTERFACE:include${ARGN}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
endfunction()
