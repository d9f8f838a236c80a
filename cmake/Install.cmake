# The installed tree has the shape of the build tree, and finds its parts by relative paths. So the
# folders are fixed: lib, and never lib64 or a multiarch one.
include(CMakePackageConfigHelpers)

set(libraries fakeims_api fakeims_base fakeims_core fakeims_protocols fakeims_support fakeims_ue)
get_property(plugins GLOBAL PROPERTY FAKEIMS_PLUGINS)
set_target_properties(${libraries} PROPERTIES INSTALL_RPATH $ORIGIN)
set_target_properties(${plugins} PROPERTIES INSTALL_RPATH $ORIGIN/../..)
set_target_properties(fakeims_cli PROPERTIES INSTALL_RPATH $ORIGIN/../lib)

install(TARGETS ${libraries} fakeims_c fakeims_cli EXPORT fakeims
        RUNTIME DESTINATION bin LIBRARY DESTINATION lib)
install(TARGETS ${plugins} LIBRARY DESTINATION lib/fakeims/plugins)
install(TARGETS fakeims_clock LIBRARY DESTINATION lib/fakeims)

install(DIRECTORY api/include/ base/include/ core/include/ DESTINATION include PATTERN utf8.hpp EXCLUDE
        REGEX "/(check_list|fast_forward|mistakes|outline|spelling|yaml_mistakes)\\.hpp$" EXCLUDE)
# Less the bridges to sofia-sip, pugixml and OpenSSL, which are private, and what only
# the shipped plugins need.
install(DIRECTORY protocols/ plugins/support/include/ DESTINATION include/fakeims/plugin
        FILES_MATCHING PATTERN *.hpp REGEX "/(sofia|xml|openssl)\\.hpp$" EXCLUDE
        REGEX "/(access_network|assessments|header_flaws|lines|shapes)\\.hpp$" EXCLUDE
        REGEX "/(call|sms|rtp/text\\.hpp)$" EXCLUDE
        REGEX "/(contacts|cpim|edits|instant_message|negotiation|option_tags)\\.hpp$" EXCLUDE
        REGEX "/(format_table|qos|values_5gs)\\.hpp$" EXCLUDE
        REGEX "/(real_time_text|session_timer)\\.hpp$" EXCLUDE)

install(DIRECTORY scenarios tests/scenarios/proofs cli/web dashboards ${PROJECT_BINARY_DIR}/share/fakeims/schema
        DESTINATION share/fakeims PATTERN .eslintrc.json EXCLUDE)
install(FILES plugins/notes.yaml DESTINATION share/fakeims)
install(FILES packaging/fakeims.1 DESTINATION share/man/man1)
install(FILES packaging/fakeims.bash DESTINATION share/bash-completion/completions RENAME fakeims)
install(FILES README.md LICENSE NOTICE DESTINATION share/doc/fakeims)
install(FILES NOTICE DESTINATION share/doc/fakeims RENAME copyright)
install(DIRECTORY docs examples DESTINATION share/doc/fakeims USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN .pytest_cache EXCLUDE PATTERN build EXCLUDE)
install(SCRIPT cmake/RelinkDocs.cmake)

# Under the prefix /usr this is where Debian's Python looks, and where pytest finds the entry point.
set(python_folder lib/python3/dist-packages)
configure_file(packaging/python-metadata.in python/METADATA @ONLY)
install(DIRECTORY python/fakeims DESTINATION ${python_folder} PATTERN __pycache__ EXCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/python/METADATA packaging/entry_points.txt
        DESTINATION ${python_folder}/fakeims-${PROJECT_VERSION}.dist-info)

install(EXPORT fakeims NAMESPACE fakeims:: DESTINATION lib/cmake/fakeims FILE fakeimsTargets.cmake)
# A program written against a release works with every later one.
write_basic_package_version_file(fakeimsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(packaging/fakeims.pc.in fakeims.pc @ONLY)
install(FILES packaging/fakeimsConfig.cmake cmake/FakeimsScenarios.cmake
              ${PROJECT_BINARY_DIR}/fakeimsConfigVersion.cmake DESTINATION lib/cmake/fakeims)
install(FILES ${PROJECT_BINARY_DIR}/fakeims.pc DESTINATION lib/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The fakeims project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "It plays the 3GPP TS 34.229-1 emergency test cases against a UE stack.
It is no accredited test system.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgmock-dev, python3-pytest, tshark")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
