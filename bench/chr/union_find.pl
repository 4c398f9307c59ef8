% Union-find with ranks and path compression, over the edges of a pseudo-random graph.

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint root(+int, +int), parent(+int, +int), find(+int, ?int), link(+int, +int).

parent(X, Up), find(X, Root) <=> find(Up, Root), parent(X, Root).
root(X, _) \ find(X, Root) <=> Root = X.

link(X, X) <=> true.
link(X, Y), root(X, High), root(Y, Low) <=> High >= Low |
    parent(Y, X), Rank is max(High, Low + 1), root(X, Rank).
link(X, Y) <=> link(Y, X).

unite(X, Y) :-
    find(X, RootX),
    find(Y, RootY),
    link(RootX, RootY).

top(components(Count)) :-
    Size = 30000,
    numlist(1, Size, Nodes),
    maplist(singleton, Nodes),
    foldl(random_edge(Size), Nodes, 1, _),
    maplist(find, Nodes, Roots),
    sort(Roots, Distinct),
    length(Distinct, Count).

singleton(Node) :-
    root(Node, 0).

random_edge(Size, _, Seed, Next) :-
    Middle is Seed * 48271 mod 2147483647,
    Next is Middle * 48271 mod 2147483647,
    X is Middle mod Size + 1,
    Y is Next mod Size + 1,
    unite(X, Y).
