# Each NAME_fuzz.c is one libFuzzer program, NAME_fuzz; the other sources here serve them all.
# Without TMDBG_FUZZ they are only compiled, which keeps them building and in clang-tidy's sight.
file(GLOB fuzz_sources CONFIGURE_DEPENDS *_fuzz.c)
file(GLOB shared_sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM shared_sources ${fuzz_sources})

add_library(fuzz_support STATIC ${shared_sources})
target_link_libraries(fuzz_support PUBLIC tmdbg_ui)
target_compile_options(fuzz_support PUBLIC ${TMDBG_WARNINGS})

if(TMDBG_FUZZ)
    add_custom_target(fuzzers)
    foreach(source IN LISTS fuzz_sources)
        get_filename_component(target ${source} NAME_WE)
        add_executable(${target} ${source})
        target_link_libraries(${target} PRIVATE fuzz_support)
        target_link_options(${target} PRIVATE -fsanitize=fuzzer)
        add_dependencies(fuzzers ${target})
    endforeach()
else()
    add_library(fuzz_targets OBJECT ${fuzz_sources})
    target_link_libraries(fuzz_targets PRIVATE fuzz_support)
endif()
