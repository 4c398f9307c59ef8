% Names and comments that C++ would choke on.
:- module(time, [delete/2, 'has space'/1, (<=>)/2, errno/1, größe/1, kind/1, go/0]).

:- type kind ---> class ; 'NULL' ; null ; 'a"b\\' ; (+).

%!  delete(+Class, -New) is det.
%   This comment ends in a backslash \
:- mode delete(+int, -int) is det.
delete(Class, New) :- New is Class - 1.

:- mode 'has space'(-int) is det.
'has space'(1).

:- mode <=>(+int, +int) is semidet.
<=>(Engine, In) :- Engine =:= In.

:- mode errno(-int) is det.
errno(2).

:- mode größe(-atom) is det.
größe(groß).

:- mode kind(-kind) is multi.
kind(class).
kind('NULL').
kind(null).
kind('a"b\\').
kind(+).

go.
