# Defines periastron::compiled. It is installed as source and built in the consumer's tree, with the
# consumer's compiler, Boost and Eigen, and only if something links it.
get_property(periastron_languages GLOBAL PROPERTY ENABLED_LANGUAGES)
list(FIND periastron_languages CXX periastron_cxx_position)

if(NOT TARGET periastron::compiled AND periastron_cxx_position GREATER -1)
  add_library(periastron_entry_points STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_LIST_DIR}/implementation.cpp")
  set_target_properties(periastron_entry_points PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(periastron_entry_points PUBLIC periastron::periastron)
  target_compile_definitions(periastron_entry_points
    PUBLIC PERIASTRON_SEPARATE_COMPILATION PERIASTRON_LINKS_COMPILED PRIVATE $<$<CONFIG:>:NDEBUG>)
  # Without the second flag, position-independent code may not inline the functions that it exports.
  target_compile_options(periastron_entry_points PRIVATE
    $<$<CONFIG:>:-O2> $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)

  # Imported rather than an alias, so that a consumer can export a library of its own that links it.
  add_library(periastron::compiled INTERFACE IMPORTED GLOBAL)
  set_target_properties(periastron::compiled PROPERTIES INTERFACE_LINK_LIBRARIES periastron_entry_points)
endif()

unset(periastron_languages)
unset(periastron_cxx_position)
