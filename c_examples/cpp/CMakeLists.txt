cmake_minimum_required(VERSION 3.15)
project(example CXX)

find_package(bivsolve 0.1 REQUIRED)
add_executable(example example.cpp)
target_compile_features(example PRIVATE cxx_std_17)
target_link_libraries(example PRIVATE bivsolve::bivsolve)
