# The targets `package` and `package_source`.

set(CPACK_PACKAGE_NAME pwpoly)
set(CPACK_PACKAGE_FILE_NAME "pwpoly-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_GENERATOR TGZ)

set(CPACK_SOURCE_PACKAGE_FILE_NAME "pwpoly-${PROJECT_VERSION}")
set(CPACK_SOURCE_GENERATOR TGZ)
# The patterns are for whole paths, which may have any characters.
string(REGEX REPLACE "[][+*?.^$()|]" "\\\\\\0" source_pattern "${PROJECT_SOURCE_DIR}")
string(REGEX REPLACE "[][+*?.^$()|]" "\\\\\\0" binary_pattern "${PROJECT_BINARY_DIR}")
set(CPACK_SOURCE_IGNORE_FILES
    "^${binary_pattern}/"
    "^${source_pattern}/(fuzz/)?(\\.git|target|build|corpus|artifacts)(/|$)"
    "/(__pycache__|\\.[a-z]+_cache)/")
set(CPACK_VERBATIM_VARIABLES ON)

include(CPack)
