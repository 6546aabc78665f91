find_package(GTest REQUIRED CONFIG)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(benchmark QUIET)

# The tests' own code takes longer to optimise than it takes to run. Under sanitizers it does not.
if(NOT MSVC AND NOT LOFT_SANITIZE)
  add_compile_options($<$<IN_LIST:$<TARGET_PROPERTY:NAME>,core_tests$<SEMICOLON>table_tests>:-O0>)
endif()

add_library(loft_test_support STATIC support/plain.cpp)
target_include_directories(loft_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(loft_test_support PUBLIC Loft::core)

file(GLOB core_tests CONFIGURE_DEPENDS core/*/*.cpp)
add_executable(core_tests ${core_tests})
target_link_libraries(core_tests PRIVATE loft_test_support Eigen3::Eigen hwy::hwy GTest::gmock_main)
target_compile_definitions(core_tests PRIVATE $<TARGET_PROPERTY:loft_core,COMPILE_DEFINITIONS>)
foreach(shard 0 1 2 3)
  add_test(NAME core_${shard} COMMAND core_tests --gtest_brief=1)
  set_tests_properties(core_${shard} PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}")
endforeach()

if(TARGET loft_tables)
  file(GLOB table_tests CONFIGURE_DEPENDS tables/*.cpp)
  add_executable(table_tests ${table_tests})
  target_link_libraries(table_tests PRIVATE loft_test_support loft_tables GTest::gmock_main)
  add_test(NAME tables COMMAND table_tests --gtest_brief=1)
  # No input of the fuzzing may make a reader ask for much memory.
  set_tests_properties(tables PROPERTIES ENVIRONMENT_MODIFICATION "ASAN_OPTIONS=string_append::max_allocation_size_mb=64")
endif()

get_directory_property(all_tests TESTS)
set(LOFT_TEST_SECONDS 600 CACHE STRING "The time after which a test counts as hung")
set_tests_properties(${all_tests} PROPERTIES TIMEOUT ${LOFT_TEST_SECONDS})

if(TARGET QgisSdk)
  add_executable(qgis_host host/host.cpp)
  target_link_libraries(qgis_host PRIVATE QgisSdk)
endif()

# These are built with the tests so that they keep compiling; scripts/benchmark runs them.
add_executable(xu_tables benchmarks/xu_tables.cpp)
target_link_libraries(xu_tables PRIVATE loft_test_support)
if(benchmark_FOUND)
  add_executable(core_benchmark benchmarks/core_benchmark.cpp)
  target_link_libraries(core_benchmark PRIVATE loft_test_support benchmark::benchmark_main)
endif()
add_executable(consumer consumer/consumer.cpp)
target_link_libraries(consumer PRIVATE Loft::core)
