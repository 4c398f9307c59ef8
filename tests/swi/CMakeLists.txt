add_test(NAME script/swi/suite
         COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/suite.py"
                 $<TARGET_FILE:hornc>)
set_tests_properties(script/swi/suite PROPERTIES
  LABELS "script;swi;slow" TIMEOUT 3600 SKIP_RETURN_CODE 77)
