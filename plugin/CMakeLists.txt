add_library(loft_plugin OBJECT entry.cpp example_provider.cpp provider.cpp)
target_link_libraries(loft_plugin PUBLIC loft_algorithms)

# The plugin's folder is put together in the build tree, where the tests use it.
set(folder ${PROJECT_BINARY_DIR}/plugins/loft)
add_library(loft_qgis MODULE)
target_link_libraries(loft_qgis PRIVATE loft_plugin)
# The generator expression keeps Visual Studio and Xcode from adding a folder for each configuration.
set_target_properties(loft_qgis PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${folder}>)
if(LINUX)
  target_link_options(loft_qgis PRIVATE LINKER:--no-undefined LINKER:--as-needed)
  set_target_properties(loft_qgis PROPERTIES INSTALL_RPATH $ORIGIN)
endif()

set(metadata ${PROJECT_SOURCE_DIR}/metadata)
configure_file(${metadata}/metadata.txt.in ${folder}/metadata.txt @ONLY)
set(installed ${folder}/metadata.txt)
foreach(file __init__.py field_widget.py ${metadata}/icon.svg ${PROJECT_SOURCE_DIR}/LICENSE)
  configure_file(${file} ${folder} COPYONLY)
  list(APPEND installed ${file})
endforeach()
file(GLOB examples CONFIGURE_DEPENDS ${metadata}/example/*)
foreach(file ${examples})
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${folder}/example/${name} COPYONLY)
endforeach()

# The loader takes the translation of the user's language from i18n/.
file(GLOB translations CONFIGURE_DEPENDS ${metadata}/i18n/loft_*.ts)
foreach(source ${translations})
  find_program(LRELEASE lrelease HINTS /usr/lib/qt${QGIS_QT}/bin REQUIRED)
  cmake_path(GET source STEM name)
  add_custom_command(OUTPUT ${folder}/i18n/${name}.qm COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}/i18n
    COMMAND ${LRELEASE} -silent ${source} -qm ${folder}/i18n/${name}.qm DEPENDS ${source} VERBATIM)
  target_sources(loft_qgis PRIVATE ${folder}/i18n/${name}.qm)
endforeach()

find_program(CMARK_GFM cmark-gfm)
if(CMARK_GFM)
  file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*)
  add_custom_command(OUTPUT ${folder}/manual/index.html
    COMMAND ${CMAKE_COMMAND} -DCMARK_GFM=${CMARK_GFM} -DROOT=${PROJECT_SOURCE_DIR} -DMANUAL=${folder}/manual
      -P ${CMAKE_CURRENT_SOURCE_DIR}/Manual.cmake
    DEPENDS ${pages} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md Manual.cmake
      manual.html.in VERBATIM)
  add_custom_target(loft_manual DEPENDS ${folder}/manual/index.html)
  add_dependencies(loft_qgis loft_manual)
else()
  message(WARNING "cmark-gfm was not found, so the plugin will have no manual and no Help buttons.")
endif()

set(LOFT_PLUGIN_DIR ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/loft)
install(TARGETS loft_qgis DESTINATION ${LOFT_PLUGIN_DIR} COMPONENT plugin)
install(FILES ${installed} DESTINATION ${LOFT_PLUGIN_DIR} COMPONENT plugin)
install(DIRECTORY ${metadata}/example DESTINATION ${LOFT_PLUGIN_DIR} COMPONENT plugin)
install(DIRECTORY ${folder}/manual ${folder}/i18n DESTINATION ${LOFT_PLUGIN_DIR} COMPONENT plugin OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_FILE_NAME loft-${PROJECT_VERSION}-qgis${QGIS_SERIES}-qt${QGIS_QT}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The Loft developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_PACKAGE_NAME qgis-plugin-loft)
set(CPACK_DEBIAN_PACKAGE_VERSION ${PROJECT_VERSION}+qgis${QGIS_SERIES})
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qgis, python3-qgis")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} Loft plugin /)
include(CPack)
