pkg_check_modules(TESTING REQUIRED IMPORTED_TARGET cmocka vterm)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC tmdbg_ui PkgConfig::TESTING)
target_compile_options(test_support PUBLIC -Wall)
target_compile_definitions(test_support PUBLIC
    TMDBG_BINARY="$<TARGET_FILE:tmdbg>" TMDBG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Each FOLDER/NAME_test.c is one program, and the test FOLDER/NAME.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.c)
foreach(source IN LISTS test_sources)
    string(REGEX REPLACE "_test\\.c$" "" name ${source})
    string(REPLACE "/" "_" target ${name}_test)
    add_executable(${target} ${source})
    target_link_libraries(${target} PRIVATE test_support)
    add_dependencies(${target} tmdbg)
    add_test(NAME ${name} COMMAND ${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()

add_subdirectory(bench)
