# Runs after the manual is installed. Its links are written for the checkout, where files lie elsewhere.

function(fakeims_relink page up)
  file(READ "${page}" text)
  foreach(move "scenarios/=../../fakeims/scenarios/" "dashboards/=../../fakeims/dashboards/"
               "cli/web/=../../fakeims/web/" "tests/scenarios/proofs/=../../fakeims/proofs/"
               "api/include/=../../../include/")
    string(REGEX MATCH "(.*)=(.*)" move "${move}")
    string(REPLACE "](${up}${CMAKE_MATCH_1}" "](${up}${CMAKE_MATCH_2}" text "${text}")
  endforeach()
  # What only the checkout has keeps its name, and loses its link.
  string(REGEX REPLACE "\\[([^]]*)\\]\\((\\.\\./)?(bench/|scripts/|tests/|python/|packages\\.txt|Containerfile)[^)]*\\)"
         "\\1" text "${text}")
  file(WRITE "${page}" "${text}")
endfunction()

get_filename_component(manual "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/share/doc/fakeims" ABSOLUTE)
fakeims_relink("${manual}/README.md" "")
file(GLOB pages "${manual}/docs/*.md")
foreach(page IN LISTS pages)
  fakeims_relink("${page}" "../")
endforeach()
