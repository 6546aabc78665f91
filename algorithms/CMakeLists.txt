# The readers of text need Qt's core alone, so that their tests can run without QGIS.
file(GLOB table_sources CONFIGURE_DEPENDS tables/*.cpp)
add_library(loft_tables STATIC ${table_sources})
target_include_directories(loft_tables PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(loft_tables PUBLIC Loft::core Qt${QGIS_QT}::Core)
# LASzip unpacks LAZ and COPC. Debian 13 and conda-forge have it, and Debian 12 has not.
find_path(LASZIP_INCLUDE_DIR laszip/laszip_api.h)
find_library(LASZIP_LIBRARY NAMES laszip laszip3)
if(LASZIP_INCLUDE_DIR AND LASZIP_LIBRARY)
  target_compile_definitions(loft_tables PUBLIC LOFT_HAS_LASZIP)
  target_include_directories(loft_tables SYSTEM PUBLIC ${LASZIP_INCLUDE_DIR})
  target_link_libraries(loft_tables PUBLIC ${LASZIP_LIBRARY})
endif()

file(GLOB sources CONFIGURE_DEPENDS input/*.cpp output/*.cpp processing/*.cpp report/*.cpp tools/*.cpp)
add_library(loft_algorithms STATIC ${sources})
target_link_libraries(loft_algorithms PUBLIC loft_tables QgisSdk GDAL::GDAL)
target_compile_definitions(loft_algorithms PUBLIC LOFT_VERSION="${PROJECT_VERSION}")
