cmake_minimum_required(VERSION 3.25)
project(relay LANGUAGES CXX)

find_package(vsim-tw REQUIRED)
add_executable(relay relay.cpp)
target_link_libraries(relay PRIVATE vsim-tw::run)
