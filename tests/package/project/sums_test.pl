:- begin_tests(sums).
test(small, Sum == 3) :- Sum is 1 + 2.
:- end_tests(sums).
