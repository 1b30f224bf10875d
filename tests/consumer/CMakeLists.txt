cmake_minimum_required(VERSION 3.16)
project(consumer C)
find_package(glurbs 0.1 REQUIRED)

add_executable(shared draw.c offscreen.c)
target_link_libraries(shared glurbs::glut EGL)

add_executable(static draw.c offscreen.c)
target_link_libraries(static glurbs::static EGL)
