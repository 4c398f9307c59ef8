% flags: --dialect=swi
% Reading and writing JSON, in both forms, from files as people save them.
:- use_module(library(http/json)).
:- use_module(library(http/json_convert)).

:- json_object
    point(x:integer, y:integer),
    circle(centre:point/2, radius:float=1.0) + [type=circle],
    bag(items:list(point/2), full:boolean, label:(atom|null), extra).

show(Result, Goal) :-
    \+ \+ ( catch(( Goal -> Shown = Result ; Shown = failed ), Error, shown_error(Error, Shown)),
            numbervars(Shown, 0, _),
            print(Shown), nl
          ).

shown_error(error(Formal, Context), Shown) :-
    (   nonvar(Context),
        Context =.. [_, _, Line, Column, _]
    ->  Shown = Formal-Line:Column
    ;   Shown = Formal
    ).

reads(Text, Options) :-
    show(Term+Rest, ( open_string(Text, In), json_read(In, Term, Options), read_string(In, _, Rest) )),
    show(Dict, atom_json_dict(Text, Dict, Options)).

writes(Term, Options) :-
    show(done, ( json_write(current_output, Term, Options), nl )).

saved(Text, Writing, Reading) :-
    setup_call_cleanup(open('saved.json', write, Out, Writing), write(Out, Text), close(Out)),
    show(Term, setup_call_cleanup(open('saved.json', read, In, Reading), json_read(In, Term), close(In))).

nested(Depth, Text) :-
    format(string(Text), '~*c~*c', [Depth, 0'[, Depth, 0']]).

reading :-
    forall(member(Text,
                  [ "{\"b\":[true,null,\"x\",1.5e3,-0,1E2],\"a\":{}} rest", "12 13", "-1.5,", "truex",
                    "[9223372036854775808,-9223372036854775809,123456789012345678901234567890,1e-300]",
                    "\"\\ud83d\\ude00\\u00e9\\n\" b", "\"é€\"x", "/* c */ [1, // d\n 2]",
                    "{\"a\":1,\"a\":2}", "", "[1", "[1,]", "[\n1 2]", "{a:1}", "\"\\x\"", "\"\\ud83d\"",
                    "1e999"
                  ]),
           reads(Text, [])),
    reads("[\"a\",null,true,false]", [string(codes), null(n), true(t), false(f)]),
    reads("[{\"type\":\"p\",\"x\":\"s\"},{\"type\":1}]", [tag(type), default_tag(z)]),
    reads("[\"s\"]", [value_string_as(atom), string(string)]),
    reads(" \n", [end_of_file(@(eof))]),
    show(Values, ( open_string("{\"n\":1}\n[2]\n3\n", In),
                   findall(V, ( between(1, 4, _), json_read(In, V, [end_of_file(end)]) ), Values) )),
    show(deep, ( nested(10000, Deep), atom_json_term(Deep, Term, []), atom_json_term(_, Term, []) )),
    show(deeper, ( nested(10001, Deeper), atom_json_term(Deeper, _, []) )).

files :-
    Text = "{\r\n \"name\": \"Zoë\"\r\n}\r\n",
    saved(Text, [encoding(utf8), bom(true)], []),
    saved(Text, [encoding(utf8), bom(true)], [bom(false)]),
    saved(Text, [encoding(utf16le), bom(true)], []),
    saved(Text, [encoding(utf16be)], []),
    saved(Text, [encoding(iso_latin_1)], []),
    saved(Text, [encoding(iso_latin_1)], [encoding(iso_latin_1)]).

writing :-
    Big = json([a=1, b=[1, 2, json([c=x, d="s"])], e=json([]), f=[], g= @(true), h= @(null), i=true,
                j=1.0e10, k='a"\né/</\t\x01\', l-1, m(2)]),
    writes(Big, []),
    writes(Big, [width(0)]),
    writes(json([a=1, b=[1, 2], c=json([d=json([e=[[]]])])]), [width(10), step(4)]),
    writes([[1], 2], [indent(4), width(6), tab(0)]),
    writes([f(x), 1r4], [serialize_unknown(true)]),
    forall(member(Bad, [[1, f(x)], [_], json([1]), [1|_]]), writes(Bad, [])),
    show(cyclic, ( Cycle = [json([a=Cycle])], json_write(current_output, Cycle, [width(0)]) )),
    show(A, atom_json_dict(A, _{a:true, b:null, c:"s", 1:[]}, [])),
    show(A, atom_json_dict(A, p{a:1}, [tag(type), as(string)])),
    show(A, atom_json_term(A, [a], [as(chars)])),
    forall(member(T, [json([a=[@(null)]]), json([a=f(x)]), "s", _]), show(yes, is_json_term(T))).

converting :-
    forall(member(Term, [circle(point(1, 2), 2.0), bag([point(1, 2)], true, null, [point(3, 4)]),
                         point(a, 1), [true, json([p=point(1, 2)])]]),
           show(JSON-Back, ( prolog_to_json(Term, JSON), json_to_prolog(JSON, Back) ))),
    forall(member(JSON, [json([type=circle, centre=json([y=1, x=2])]), json([x=a, y=2])]),
           show(Term, json_to_prolog(JSON, Term))).

:- initialization((reading, files, writing, converting)).
