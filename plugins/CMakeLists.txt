file(GLOB sources CONFIGURE_DEPENDS support/src/*.cpp)
add_library(fakeims_support SHARED ${sources})
fakeims_public_headers(fakeims_support support/include /fakeims/plugin)
set_target_properties(fakeims_support PROPERTIES EXPORT_NAME plugin)
add_library(fakeims::plugin ALIAS fakeims_support)
target_link_libraries(fakeims_support PUBLIC fakeims_core fakeims_protocols)
fakeims_warnings(fakeims_support)

add_custom_target(fakeims_plugins)

# Where each file is compiled alone, each part of a plugin is a target. It sees its own folder and
# the plugin's common/, the kernel's public headers, the protocols and the support library.
function(fakeims_plugin_part name part sources)
  set(target fakeims_${name}_${part})
  add_library(${target} OBJECT ${sources})
  target_include_directories(${target} PRIVATE ${name}/common element_only)
  if(part STREQUAL element)
    target_compile_definitions(${target} PUBLIC FAKEIMS_ELEMENT)
  endif()
  target_link_libraries(${target} PRIVATE fakeims_support)
  fakeims_warnings(${target})
  target_link_libraries(fakeims_plugin_${name} PRIVATE ${target})
endfunction()

# The files at the top of its folder describe it, and put its parts together. A unity build takes
# the whole plugin as one unit, in which the element comes after the parts that may not see it.
function(fakeims_plugin name)
  set(target fakeims_plugin_${name})
  add_library(${target} MODULE)
  target_include_directories(${target} PRIVATE ${name}/common element_only)
  target_link_libraries(${target} PRIVATE fakeims_support)
  foreach(part common observer decoder element)
    file(GLOB sources CONFIGURE_DEPENDS ${name}/${part}/*.cpp)
    if(sources AND NOT CMAKE_UNITY_BUILD)
      fakeims_plugin_part(${name} ${part} "${sources}")
    elseif(part STREQUAL element)
      target_sources(${target} PRIVATE element_only/element_begins.cpp ${sources})
    else()
      target_sources(${target} PRIVATE ${sources})
    endif()
  endforeach()
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  # clang leaves the sanitizers' runtime to the program.
  if(NOT FAKEIMS_FUZZ)
    target_link_options(${target} PRIVATE -Wl,--no-undefined)
  endif()
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/fakeims/plugins)
  fakeims_warnings(${target})
  add_dependencies(fakeims_plugins ${target})
  set_property(GLOBAL APPEND PROPERTY FAKEIMS_PLUGINS ${target})
endfunction()

foreach(name cs-msc epc pcscf psap scscf)
  fakeims_plugin(${name})
endforeach()
