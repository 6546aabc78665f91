# Turns the README, the changelog and docs/ of ROOT into web pages in MANUAL that open offline. Run with cmake -P.
cmake_minimum_required(VERSION 3.25)

file(REMOVE_RECURSE ${MANUAL})
file(COPY ${ROOT}/docs/images DESTINATION ${MANUAL})
file(GLOB sources ${ROOT}/docs/*.md)
foreach(source ${sources} ${ROOT}/README.md ${ROOT}/CHANGELOG.md)
  execute_process(COMMAND ${CMARK_GFM} --extension table ${source}
    OUTPUT_VARIABLE body ENCODING UTF-8 COMMAND_ERROR_IS_FATAL ANY)

  # Links lead to the other pages. What is not part of the manual is named, but not linked.
  string(REGEX REPLACE "(href|src)=\"docs/" "\\1=\"" body "${body}")
  string(REGEX REPLACE "<a href=\"(\\.\\./|metadata/|LICENSE)[^\"]*\">([^/]*|<code>[^<]*</code>)</a>" "\\2" body "${body}")
  string(REGEX REPLACE "(href=\"[A-Za-z-]+)\\.md" "\\1.html" body "${body}")

  # A heading gets the anchor that it has on GitHub, and that of a tool gets the tool's name, for its Help button.
  string(REGEX REPLACE "<h2><code>loft:([a-z]+)" "<h2 id=\"\\1\"><code>loft:\\1" body "${body}")
  while(body MATCHES "<h([1-3])>([^\n]*)</h[1-3]>")
    set(heading "${CMAKE_MATCH_0}")
    set(level ${CMAKE_MATCH_1})
    set(words "${CMAKE_MATCH_2}")
    if(level EQUAL 1)
      set(title "${words}")
    endif()
    string(TOLOWER "${words}" anchor)
    string(REGEX REPLACE "<[^>]*>|[^a-z0-9 _-]" "" anchor "${anchor}")
    string(REPLACE " " "-" anchor "${anchor}")
    string(REPLACE "${heading}" "<h${level} id=\"${anchor}\">${words}</h${level}>" body "${body}")
  endwhile()

  cmake_path(GET source STEM name)
  string(REPLACE README index name ${name})
  configure_file(${CMAKE_CURRENT_LIST_DIR}/manual.html.in ${MANUAL}/${name}.html @ONLY)
endforeach()
