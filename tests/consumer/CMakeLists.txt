# A program of somebody else's that uses the installed core.
cmake_minimum_required(VERSION 3.25)
project(Consumer CXX)
find_package(Loft 1.0 REQUIRED)
add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE Loft::core)
