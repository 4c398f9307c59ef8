% A text job: composes documents as atoms, splits them into words, folds case, strips suffixes,
% counts the stems and ranks them.

top(concordance(Words, Stems, Commonest, Longest)) :-
    documents(300, 31337, leaf, Tree),
    tree_pairs(Tree, Pairs, []),
    length(Pairs, Stems),
    rank(Pairs, Ranked, 0, Words),
    keysort(Ranked, [_-A, _-B, _-C|_]),
    Commonest = [A, B, C],
    longest(Pairs, '', Longest).

documents(0, _, Tree, Tree) :- !.
documents(N, Seed0, Tree0, Tree) :-
    sentences(8, '', Text, Seed0, Seed),
    atom_chars(Text, Chars),
    tokens(Chars, Tokens),
    count_words(Tokens, Tree0, Tree1),
    M is N - 1,
    documents(M, Seed, Tree1, Tree).

% Composing
rand(Bound, X, S0, S) :- S is S0 * 48271 mod 2147483647, X is S mod Bound.

one_of(Choices, Choice) -->
    { functor(Choices, _, Count) },
    rand(Count, Index),
    { Position is Index + 1, arg(Position, Choices, Choice) }.

sentences(0, Text, Text) --> !.
sentences(N, Text0, Text) -->
    one_of(start('The', 'A', 'Every', 'No', 'Our'), First),
    rand(8, Extra),
    { Length is Extra + 4 },
    words(Length, First, Sentence),
    one_of(stop('. ', '? ', '! '), Stop),
    { atom_concat(Text0, Sentence, Text1), atom_concat(Text1, Stop, Text2), M is N - 1 },
    sentences(M, Text2, Text).

words(0, Sentence, Sentence) --> !.
words(N, Sentence0, Sentence) -->
    rand(12, Kind),
    word(Kind, Word),
    { atom_concat(Sentence0, ' ', Spaced), atom_concat(Spaced, Word, Sentence1), M is N - 1 },
    words(M, Sentence1, Sentence).

word(0, Word) --> !, rand(3000, N), { number_codes(N, Codes), atom_codes(Word, Codes) }.
word(Kind, Word) --> { Kind < 4 }, !, one_of(small(of, and, to, in, with), Word).
word(Kind, Word) -->
    { Syllables is Kind mod 3 + 1 },
    syllables(Syllables, '', Root),
    one_of(ending('', '', s, ed, ing, ly, ness, ation), Ending),
    { atom_concat(Root, Ending, Word) }.

syllables(0, Root, Root) --> !.
syllables(N, Root0, Root) -->
    one_of(sound(ba, ker, lin, mo, nat, pri, quo, ral, sto, tum, ven, wick, zo, al), Syllable),
    { atom_concat(Root0, Syllable, Root1), M is N - 1 },
    syllables(M, Root1, Root).

% Splitting
tokens([], []).
tokens([Char|Chars], Tokens) :- class(Char, Class), token(Class, Char, Chars, Tokens).

token(blank, _, Chars, Tokens) :- tokens(Chars, Tokens).
token(mark, Char, Chars, [mark(Char)|Tokens]) :- tokens(Chars, Tokens).
token(digit, Char, Chars, [number(N)|Tokens]) :-
    span(Chars, digit, Digits, Rest),
    number_chars(N, [Char|Digits]),
    tokens(Rest, Tokens).
token(capital, Char, Chars, Tokens) :-
    char_code(Char, Upper),
    Lower is Upper + 32,
    char_code(Letter, Lower),
    token(letter, Letter, Chars, Tokens).
token(letter, Char, Chars, [word(Word)|Tokens]) :-
    span(Chars, letter, Letters, Rest),
    atom_chars(Word, [Char|Letters]),
    tokens(Rest, Tokens).

span([Char|Chars], Class, [Char|Span], Rest) :- class(Char, Class), !, span(Chars, Class, Span, Rest).
span(Rest, _, [], Rest).

class(Char, Class) :-
    (   Char @>= a, Char @=< z -> Class = letter
    ;   Char == ' ' -> Class = blank
    ;   Char @>= 'A', Char @=< 'Z' -> Class = capital
    ;   Char @>= '0', Char @=< '9' -> Class = digit
    ;   Class = mark
    ).

% Counting
count_words([], Tree, Tree).
count_words([word(Word)|Tokens], Tree0, Tree) :-
    \+ stop_word(Word), !,
    stem(Word, Stem),
    increment(Tree0, Stem, Tree1),
    count_words(Tokens, Tree1, Tree).
count_words([_|Tokens], Tree0, Tree) :- count_words(Tokens, Tree0, Tree).

stop_word(a).     stop_word(and).   stop_word(every).   stop_word(in).   stop_word(no).
stop_word(of).    stop_word(our).   stop_word(the).     stop_word(to).   stop_word(with).

suffix(ation).   suffix(ness).   suffix(ing).   suffix(ed).   suffix(ly).   suffix(s).

stem(Word, Stem) :-
    suffix(Suffix),
    sub_atom(Word, Before, _, 0, Suffix),
    Before >= 2, !,
    sub_atom(Word, 0, Before, _, Stem).
stem(Word, Word).

increment(leaf, Key, node(Key, 1, leaf, leaf)).
increment(node(K, N, Left, Right), Key, Tree) :-
    compare(Order, Key, K),
    increment(Order, Key, K, N, Left, Right, Tree).

increment(=, _, K, N0, Left, Right, node(K, N, Left, Right)) :- N is N0 + 1.
increment(<, Key, K, N, Left0, Right, node(K, N, Left, Right)) :- increment(Left0, Key, Left).
increment(>, Key, K, N, Left, Right0, node(K, N, Left, Right)) :- increment(Right0, Key, Right).

tree_pairs(leaf) --> [].
tree_pairs(node(Key, N, Left, Right)) --> tree_pairs(Left), [Key-N], tree_pairs(Right).

rank([], [], Total, Total).
rank([Stem-N|Pairs], [Rank-(Stem-N)|Ranked], Total0, Total) :-
    Rank is -N,
    Total1 is Total0 + N,
    rank(Pairs, Ranked, Total1, Total).

longest([], Longest, Longest).
longest([Stem-_|Pairs], Best, Longest) :-
    atom_length(Stem, Length),
    atom_length(Best, BestLength),
    (   Length > BestLength -> longest(Pairs, Stem, Longest) ; longest(Pairs, Best, Longest) ).
