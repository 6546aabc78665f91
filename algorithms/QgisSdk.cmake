# Finds the QGIS SDK and the Qt that it was built on.
# Defines the target QgisSdk, QGIS_SERIES (such as 3.22) and QGIS_QT (5 or 6).
find_path(QGIS_INCLUDE_DIR qgsconfig.h PATH_SUFFIXES qgis REQUIRED)
find_library(QGIS_CORE_LIBRARY qgis_core REQUIRED)

file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h version_line REGEX "^#define _QGIS_VERSION_INT")
string(REGEX MATCH "[0-9]+$" version_number "${version_line}")
math(EXPR major "${version_number} / 10000")
math(EXPR minor "${version_number} / 100 % 100")
set(QGIS_SERIES ${major}.${minor})
if(QGIS_SERIES VERSION_LESS 3.22)
  message(FATAL_ERROR "Loft needs QGIS 3.22 or later, and found ${QGIS_SERIES}.")
endif()

# QGIS 3 is built on either Qt, and only its library tells which. On Windows not even that does; set LOFT_QT6.
file(STRINGS ${QGIS_CORE_LIBRARY} qt_library REGEX "Qt[56]Core\\." LIMIT_COUNT 1)
if(LOFT_QT6 OR major GREATER 3 OR qt_library MATCHES "Qt6")
  set(QGIS_QT 6)
else()
  set(QGIS_QT 5)
endif()
find_package(Qt${QGIS_QT} REQUIRED COMPONENTS Core Gui Widgets Xml Network)
message(STATUS "Building for QGIS ${QGIS_SERIES} on Qt ${QGIS_QT}")

add_library(QgisSdk INTERFACE IMPORTED GLOBAL)
target_include_directories(QgisSdk INTERFACE ${QGIS_INCLUDE_DIR})
target_link_libraries(QgisSdk INTERFACE ${QGIS_CORE_LIBRARY}
  Qt${QGIS_QT}::Core Qt${QGIS_QT}::Gui Qt${QGIS_QT}::Widgets Qt${QGIS_QT}::Xml Qt${QGIS_QT}::Network)
if(QGIS_QT EQUAL 6)
  find_package(Qt6 REQUIRED COMPONENTS Core5Compat)
  target_link_libraries(QgisSdk INTERFACE Qt6::Core5Compat)
  # The headers of QGIS need QVariant::Type, which Qt 6.0 deprecated. So only what Qt 5 deprecated is removed, and
  # the use of anything later is a warning.
  target_compile_definitions(QgisSdk INTERFACE
    QT_DISABLE_DEPRECATED_UP_TO=0x05FFFF QT_WARN_DEPRECATED_UP_TO=0x06FFFF)
endif()
