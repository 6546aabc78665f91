find_package(GTest REQUIRED CONFIG)
find_package(hwy REQUIRED)
find_package(benchmark REQUIRED)

add_library(loft_test_support STATIC support/plain.cpp)
target_include_directories(loft_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(loft_test_support PUBLIC Loft::core)

file(GLOB core_tests CONFIGURE_DEPENDS core/*/*.cpp)
add_executable(core_tests ${core_tests})
target_link_libraries(core_tests PRIVATE loft_test_support hwy::hwy GTest::gmock_main)
target_compile_definitions(core_tests PRIVATE $<TARGET_PROPERTY:loft_core,COMPILE_DEFINITIONS>)
add_test(NAME core COMMAND core_tests --gtest_brief=1)

if(TARGET loft_tables)
  add_executable(table_tests tables/table_reader_test.cpp)
  target_link_libraries(table_tests PRIVATE loft_test_support loft_tables GTest::gmock_main)
  add_test(NAME tables COMMAND table_tests --gtest_brief=1)
endif()

# These are built with the tests so that they keep compiling; scripts/benchmark runs them.
add_executable(xu_tables benchmarks/xu_tables.cpp)
target_link_libraries(xu_tables PRIVATE loft_test_support)
add_executable(core_benchmark benchmarks/core_benchmark.cpp)
target_link_libraries(core_benchmark PRIVATE loft_test_support benchmark::benchmark_main)
add_executable(consumer consumer/consumer.cpp)
target_link_libraries(consumer PRIVATE Loft::core)
