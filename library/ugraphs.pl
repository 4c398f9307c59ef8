% Directed graphs as ordered lists of Vertex-Neighbours, where Neighbours is an ordered set.
:- module(ugraphs, [
    vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
    add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
    transpose_ugraph/2, complement/2, compose/3, ugraph_union/3, connect_ugraph/3,
    reachable/3, transitive_closure/2, top_sort/2, top_sort/3
]).

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%   Graph has the From-To edges, their ends, and Vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    group_edges(All, Sorted, Graph).

group_edges([], _, []).
group_edges([Vertex|Vertices], Edges, [Vertex-Targets|Graph]) :-
    edges_from(Edges, Vertex, Targets, Rest),
    group_edges(Vertices, Rest, Graph).

edges_from(Edges, Vertex, Targets, Rest) :-
    (   Edges = [From-To|More],
        From == Vertex
    ->  Targets = [To|Others],
        edges_from(More, Vertex, Others, Rest)
    ;   Targets = [],
        Rest = Edges
    ).

%!  vertices(+Graph, -Vertices) is det.
%!  edges(+Graph, -Edges) is det.
%   The vertices, or the From-To edges, in the standard order.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

edges(Graph, Edges) :-
    foldl(vertex_edges, Graph, Edges, []).

vertex_edges(From-Targets, Edges, Rest) :-
    foldl(edge(From), Targets, Edges, Rest).

edge(From, To, [From-To|Rest], Rest).

%!  neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%!  neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%   The edges from Vertex lead to Neighbours.
neighbours(Vertex, [First-Targets|Graph], Neighbours) :-
    (   First == Vertex
    ->  Neighbours = Targets
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%!  add_vertices(+Graph0, +Vertices, -Graph) is det.
%!  del_vertices(+Graph0, +Vertices, -Graph) is det.
%   Adds vertices, or removes them with their edges.
add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Removed),
    convlist(remaining(Removed), Graph0, Graph).

remaining(Removed, Vertex-Targets0, Vertex-Targets) :-
    \+ ord_memberchk(Vertex, Removed),
    ord_subtract(Targets0, Removed, Targets).

%!  add_edges(+Graph0, +Edges, -Graph) is det.
%!  del_edges(+Graph0, +Edges, -Graph) is det.
%   Adds From-To edges with their ends, or removes edges and keeps their ends.
add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

del_edges(Graph0, Edges, Graph) :-
    vertices(Graph0, Vertices),
    edges(Graph0, All),
    sort(Edges, Removed),
    ord_subtract(All, Removed, Kept),
    group_edges(Vertices, Kept, Graph).

%!  transpose_ugraph(+Graph, -Transposed) is det.
%   Reverses every edge.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

%!  complement(+Graph, -Complement) is det.
%   Complement has just the edges between different vertices that Graph lacks.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(missing_edges(Vertices), Graph, Complement).

missing_edges(Vertices, Vertex-Targets, Vertex-Missing) :-
    ord_add_element(Targets, Vertex, Excluded),
    ord_subtract(Vertices, Excluded, Missing).

%!  compose(+Graph1, +Graph2, -Graph) is det.
%   Graph has an edge for each edge of Graph1 followed by one of Graph2.
compose(Graph1, Graph2, Graph) :-
    vertices(Graph2, Vertices),
    add_vertices(Graph1, Vertices, Extended),
    ord_list_to_assoc(Graph2, Map),
    maplist(two_steps(Map), Extended, Graph).

two_steps(Map, Vertex-Middles, Vertex-Targets) :-
    convlist(targets(Map), Middles, Sets),
    ord_union(Sets, Targets).

targets(Map, Vertex, Targets) :-
    get_assoc(Vertex, Map, Targets).

%!  ugraph_union(+Graph1, +Graph2, -Graph) is det.
%   Graph has the vertices and edges of both.
ugraph_union(Graph1, Graph2, Graph) :-
    append(Graph1, Graph2, Both),
    keysort(Both, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(join_targets, Groups, Graph).

join_targets(Vertex-Sets, Vertex-Targets) :-
    ord_union(Sets, Targets).

%!  connect_ugraph(+Graph0, -Start, -Graph) is det.
%   Adds a vertex Start, which precedes all others, with an edge to each of them.
connect_ugraph([], 0, []).
connect_ugraph([First-Targets|Rest], Start, [Start-Vertices, First-Targets|Rest]) :-
    vertices([First-Targets|Rest], Vertices),
    (   number(First)
    ->  Start is First - 1
    ;   Start = -1
    ).

%!  reachable(+Vertex, +Graph, -Vertices) is semidet.
%   Vertices holds Vertex and every vertex to which a path leads from it.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Map),
    get_assoc(Vertex, Map, _),
    reach(Map, Vertex-[Vertex], _-Vertices).

%!  transitive_closure(+Graph, -Closure) is det.
%   Closure has an edge for each path in Graph.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Map),
    maplist(reach(Map), Graph, Closure).

reach(Map, Vertex-Starts, Vertex-Reached) :-
    empty_assoc(Empty),
    foldl(visit(Map), Starts, Empty, Seen),
    assoc_to_keys(Seen, Reached).

visit(Map, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        (   get_assoc(Vertex, Map, Targets)
        ->  foldl(visit(Map), Targets, Seen1, Seen)
        ;   Seen = Seen1
        )
    ).

%!  top_sort(+Graph, -Sorted) is semidet.
%!  top_sort(+Graph, -Sorted, ?Tail) is semidet.
%   Sorted has each vertex before its neighbours. Fails if Graph has a cycle.
top_sort(Graph, Sorted) :-
    top_sort(Graph, Sorted, []).

top_sort(Graph, Sorted, Tail) :-
    transpose_ugraph(Graph, Transposed),
    maplist(in_degree, Transposed, Degrees),
    convlist(without_predecessors, Degrees, Ready),
    ord_list_to_assoc(Degrees, Waiting),
    ord_list_to_assoc(Graph, Map),
    peel(Ready, Map, Waiting, Order),
    same_length(Order, Graph),
    append(Order, Tail, Sorted).

in_degree(Vertex-Sources, Vertex-Degree) :-
    length(Sources, Degree).

without_predecessors(Vertex-0, Vertex).

peel([], _, _, []).
peel([Vertex|Ready0], Map, Waiting0, [Vertex|Order]) :-
    get_assoc(Vertex, Map, Targets),
    foldl(release, Targets, Ready0-Waiting0, Ready-Waiting),
    peel(Ready, Map, Waiting, Order).

release(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Degree0, Waiting, Degree),
    Degree is Degree0 - 1,
    (   Degree =:= 0
    ->  Ready = [Vertex|Ready0]
    ;   Ready = Ready0
    ).
