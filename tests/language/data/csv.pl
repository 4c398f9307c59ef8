% CSV files as people save them: each gives the rows of the clean file, or says what is wrong.

saved(Text, Writing, Reading) :-
    setup_call_cleanup(open('saved.csv', write, Out, Writing), write(Out, Text), close(Out)),
    catch(csv_read_file('saved.csv', Result, Reading),
          error(Formal, file(_, Line, _, _)),
          Result = Line:Formal),
    writeq(Result), nl.

saved(Text, Reading) :-
    saved(Text, [], Reading).

:- initialization(main).

main :-
    Clean = 'name,age\nZoë,7\n',
    saved(Clean, []),
    saved(Clean, [bom(true)], []),
    saved(Clean, [bom(true)], [bom(false)]),
    saved(Clean, [encoding(utf16le), bom(true)], []),
    saved(Clean, [encoding(utf16le)], []),
    saved(Clean, [encoding(iso_latin_1)], []),
    saved(Clean, [encoding(iso_latin_1)], [encoding(iso_latin_1)]),
    saved('\r\nname,age\r\n\r\nZoë,7', []),
    saved('name,age\n,\n \nZoë,7\n , \n', []),
    saved('name,age\rZoë,7\r', []),
    saved('name;age\nZoë;7\n', []),
    saved('"name"\t"age"\n', []),
    saved('name;age\nZoë;7\n', [separator(0';)]),
    saved('"a;b"\nc;d\n', []),
    saved('Title\nname,age\n', []),
    saved('# note\nname,age\n1\n', [skip_header(#), match_arity(false), case(up)]),
    saved('a,b\n"c\nd",e\n"f,g\n', []),
    saved('a,"b"c\n', []),
    saved('1,-2,+3,1.5,-0.25,1.0e3,0x1F,2020-01-02,1.,.5,007, 1,"4",99999999999999999999,1.2.3,\n', []),
    saved(' 1 ,\t"x" , y z \n', [strip(true)]),
    saved('"a",1\n', [ignore_quotes(true), convert(false), functor(r)]),
    csv_write_file('saved.csv', [row(a, 1), row('', '')]),
    phrase_from_file(csv(Rows), 'saved.csv'),
    writeq(Rows), nl.
