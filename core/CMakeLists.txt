find_package(Boost 1.74 REQUIRED CONFIG)
# Eigen 5 does not offer itself to a search for 3.4, so the version is checked here.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Loft needs Eigen 3.4 or later, but found ${Eigen3_VERSION}.")
endif()
find_package(hwy 1.0 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(loft_core STATIC ${sources})
add_library(Loft::core ALIAS loft_core)
set_target_properties(loft_core PROPERTIES EXPORT_NAME core)
target_compile_features(loft_core PUBLIC cxx_std_20)
target_include_directories(loft_core PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(loft_core PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> hwy::hwy Threads::Threads)
target_compile_options(loft_core PRIVATE $<IF:$<BOOL:${MSVC}>,/wd4068,-fno-math-errno>)
# Loft's own loops are threaded. The kernels keep vectors in arrays, which ARM's and RISC-V's scalable ones
# do not allow.
target_compile_definitions(loft_core PRIVATE EIGEN_DONT_PARALLELIZE LOFT_VERSION="${PROJECT_VERSION}"
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)")

# Highway includes these again for each instruction set.
file(GLOB simd_sources simd/*.cpp)
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# These checks would keep the sums of the innermost loops in memory, and triple the time of all tests.
# Every access to a matrix is still checked for its address.
if(LOFT_SANITIZE)
  set_source_files_properties(simd/kernels.cpp simd/linear.cpp PROPERTIES COMPILE_OPTIONS
    "-O3;-fno-sanitize=undefined;-fno-sanitize-address-use-after-scope")
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Loft)
write_basic_package_version_file(LoftConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS loft_core EXPORT LoftTargets ARCHIVE COMPONENT core)
install(DIRECTORY loft TYPE INCLUDE COMPONENT core)
install(EXPORT LoftTargets NAMESPACE Loft:: DESTINATION ${package_dir} COMPONENT core)
install(FILES LoftConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/LoftConfigVersion.cmake
  DESTINATION ${package_dir} COMPONENT core)
