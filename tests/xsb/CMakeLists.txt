add_test(NAME script/xsb/compare
         COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
                 $<TARGET_FILE:hornc>)
set_tests_properties(script/xsb/compare PROPERTIES
  LABELS "script;xsb;slow" TIMEOUT 3600 SKIP_RETURN_CODE 77)
