% Priority queues as pairing heaps, least priority first in the standard order. A heap is
% heap(Tree, Size), and a tree is `nil` or t(Key, Priority, Subtrees).
:- module(heaps, [
    empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4, get_from_heap/4,
    delete_from_heap/4, min_of_heap/3, min_of_heap/5, merge_heaps/3, list_to_heap/2, heap_to_list/2
]).

%!  empty_heap(?Heap) is semidet.
%   Heap has no entries.
empty_heap(heap(nil, 0)).

%!  singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%   Heap has just this entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%!  is_heap(@Term) is semidet.
%   Term is a well-formed heap.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    integer(Size),
    (   Tree == nil
    ->  Size =:= 0
    ;   nonvar(Tree),
        Tree = t(_, Least, _),
        count_above(Least, Tree, 0, Size)
    ).

count_above(Least, Tree, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Least @=< Priority,
    is_list(Subtrees),
    Count1 is Count0 + 1,
    foldl(count_above(Priority), Subtrees, Count1, Count).

%!  heap_size(+Heap, -Size) is det.
%   Heap has Size entries.
heap_size(heap(_, Size), Size).

%!  add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%   Heap is Heap0 with one more entry.
add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Tree0, t(Key, Priority, []), Tree),
    Size is Size0 + 1.

%!  get_from_heap(+Heap0, -Priority, -Key, -Heap) is semidet.
%   Removes the entry with the least priority.
get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    meld_pairs(Subtrees, Tree),
    Size is Size0 - 1.

%!  delete_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%   Removes the first entry that unifies. This can take as long as emptying the heap.
delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, Least, First, Heap1),
    (   Priority-Key = Least-First
    ->  Heap = Heap1
    ;   delete_from_heap(Heap1, Priority, Key, Heap2),
        add_to_heap(Heap2, Least, First, Heap)
    ).

%!  min_of_heap(+Heap, -Priority, -Key) is semidet.
%!  min_of_heap(+Heap, -Priority1, -Key1, -Priority2, -Key2) is semidet.
%   The entry with the least priority, or the first two.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%!  merge_heaps(+Heap1, +Heap2, -Heap) is det.
%   Heap has the entries of both.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

%!  list_to_heap(+Pairs, -Heap) is det.
%   Heap holds the Priority-Key pairs.
list_to_heap(Pairs, Heap) :-
    (   is_list(Pairs)
    ->  add_pairs(Pairs, heap(nil, 0), Heap)
    ;   '$list_expected'(Pairs, list_to_heap/2)
    ).

add_pairs([], Heap, Heap).
add_pairs([Priority-Key|Pairs], Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap1),
    add_pairs(Pairs, Heap1, Heap).

%!  heap_to_list(+Heap, -Pairs) is det.
%   The Priority-Key pairs in ascending order of priority.
heap_to_list(heap(Tree, _), Pairs) :-
    drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    meld_pairs(Subtrees, Tree),
    drain(Tree, Pairs).

meld(Tree1, Tree2, Tree) :-
    (   Tree1 = t(Key1, Priority1, Subtrees1)
    ->  (   Tree2 = t(Key2, Priority2, Subtrees2)
        ->  (   Priority1 @< Priority2
            ->  Tree = t(Key1, Priority1, [Tree2|Subtrees1])
            ;   Tree = t(Key2, Priority2, [Tree1|Subtrees2])
            )
        ;   Tree = Tree1
        )
    ;   Tree = Tree2
    ).

meld_pairs([], nil).
meld_pairs([First|Trees], Tree) :-
    (   Trees = [Second|Others]
    ->  meld(First, Second, Pair),
        meld_pairs(Others, Rest),
        meld(Pair, Rest, Tree)
    ;   Tree = First
    ).
