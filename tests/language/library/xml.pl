% flags: --dialect=swi
% Memory files, and XML written to one.
:- initialization(main).

xml(Data, Options) :-
    new_memory_file(File),
    open_memory_file(File, write, Stream),
    xml_write(Stream, Data, Options),
    close(Stream),
    memory_file_to_atom(File, Text),
    free_memory_file(File),
    writeln(Text).

main :-
    xml(element(a, [x = 1, y = 'a<b>&"\n'], ['x<>&"']), []),
    xml(element(a, [], [' ', element(b, [], [t]), element(c, [k = [u, v]], [])]), [header(false)]),
    xml(element(a, [], [x, element(b, [], [element(c, [], [])]), pi(go)]), [header(false), net(false)]),
    xml(element(a, [], [element(b, [], [])]), [header(false), indent(6)]),
    xml(element(a, [], [element(b, [], [])]), [header(false), layout(false)]),
    xml(element(a, [first = 'a value that is long enough', second = 'to be put on a line each'], []),
        [header(false)]),
    new_memory_file(File),
    open_memory_file(File, write, Out), write(Out, 'caf\xe9\('), close(Out),
    open_memory_file(File, append, More), write(More, 'x). '), close(More),
    size_memory_file(File, Characters),
    size_memory_file(File, Bytes, octet),
    open_memory_file(File, read, In), read(In, Term), close(In),
    functor(Term, Name, Arity),
    atom_length(Name, Length),
    writeq([Characters, Bytes, Length, Arity]), nl,
    free_memory_file(File),
    catch(size_memory_file(File, _), error(_, _), writeln(freed)).
