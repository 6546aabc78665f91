# find_package(Loft) gives Loft::core: the mathematics, without Qt, QGIS or GDAL.
include(CMakeFindDependencyMacro)
find_dependency(hwy)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/LoftTargets.cmake)
