% Pairs, and sets as sorted lists.

:- built_ins(clauses, pure, shown).

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).

pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Ks]) :- pairs_keys(Pairs, Ks).

pairs_values([], []).
pairs_values([_-V|Pairs], [V|Vs]) :- pairs_values(Pairs, Vs).

ord_empty([]).

:- built_ins(opaque).

transpose_pairs(Pairs, Sorted) :-
    pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Sorted).

map_list_to_pairs(G, L, Pairs) :- maplist(G, L, Keys), pairs_keys_values(Pairs, Keys, L).

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    '$same_key'(Pairs, K, Vs, Others), group_pairs_by_key(Others, Groups).

'$same_key'([J-V|Pairs], K, [V|Vs], Others) :- J == K, !, '$same_key'(Pairs, K, Vs, Others).
'$same_key'(Others, _, [], Others).

list_to_ord_set(L, Set) :- sort(L, Set).

is_ordset(L) :- is_list(L), sort(L, Set), L == Set.

ord_selectchk(X, [First|Others], Without) :-
    (   Without = [First|Left], First @< X
    ->  ord_selectchk(X, Others, Left)
    ;   X = First, Without = Others, ( Others == [] -> true ; Others = [Next|_], X @< Next )
    ).

ord_seteq(A, B) :- A == B.

% '$part'(A, B, In, Out): the members of A that are in B, and the others.
'$part'([], _, [], []) :- !.
'$part'(A, [], [], A) :- !.
'$part'([X|A], [Y|B], In, Out) :-
    (   X == Y -> In = [X|Rest], '$part'(A, B, Rest, Out)
    ;   X @< Y -> Out = [X|Rest], '$part'(A, [Y|B], In, Rest)
    ;   '$part'([X|A], B, In, Out)
    ).

% SWI-Prolog builds these results as it goes, and so unifies otherwise where an input has variables.

:- built_ins(opaque, ground_inputs).

ord_union(Sets, Union) :- '$sets'(Sets), append(Sets, All), sort(All, Union).

ord_union(A, B, Union) :- ord_union([A, B], Union).

ord_add_element(Set, X, With) :- '$sets'([Set]), sort([X|Set], With).

ord_del_element(Set, X, Without) :- ord_subtract(Set, [X], Without).

ord_intersection(A, B, Both) :- '$sets'([A, B]), '$part'(A, B, In, _), Both = In.

ord_subtract(A, B, Rest) :- '$sets'([A, B]), '$part'(A, B, _, Out), Rest = Out.

ord_symdiff(A, B, Either) :- ord_subtract(A, B, C), ord_subtract(B, A, D), ord_union(C, D, Either).

:- built_ins(opaque, ground_arguments).

ord_memberchk(X, Set) :- '$sets'([Set]), member(Y, Set), X == Y, !.

ord_subset(A, B) :- ord_subtract(A, B, []).

ord_disjoint(A, B) :- ord_intersection(A, B, []).

ord_intersect(A, B) :- \+ ord_disjoint(A, B).
