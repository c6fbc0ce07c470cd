% All the solutions of a goal.

:- built_ins(opaque, fixed).

bagof(Template, Quantified, Bag) :-
    '$unquantified'(Quantified, Goal, Hidden),
    term_variables(Template-Hidden, Bound),
    term_variables(Bound-Goal, All),
    append(Bound, Free, All), !,
    findall(Free-Template, call(Goal), Pairs),
    '$share_variables'(Pairs, _),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(Free-Bag, Groups).

setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).

:- built_ins(opaque).

'$unquantified'(G, _, _) :- var(G), instantiation_error(G).
'$unquantified'(X^Q, G, [X|Xs]) :- !, '$unquantified'(Q, G, Xs).
'$unquantified'(G, G, []).

% Makes keys that are variants identical.
'$share_variables'([], _).
'$share_variables'([Key-_|Pairs], Shared) :-
    term_variables(Key, Own), append(Own, _, Shared), !, '$share_variables'(Pairs, Shared).

findall(Template, Goal, List, Tail) :- findall(Template, call(Goal), Found), append(Found, Tail, List).

aggregate_all(What, Goal, Result) :- must_be(nonvar, What), '$aggregate'(What, Goal, Found), Result = Found.

'$aggregate'(count, G, N) :- !, findall(x, call(G), Xs), length(Xs, N).
'$aggregate'(count(_), G, N) :- !, '$aggregate'(count, G, N).
'$aggregate'(sum(E), G, Sum) :- !, findall(E, call(G), Es), sum_list(Es, Sum).
'$aggregate'(bag(T), G, Bag) :- !, findall(T, call(G), Bag).
'$aggregate'(set(T), G, Set) :- !, findall(T, call(G), Bag), sort(Bag, Set).
'$aggregate'(max(E), G, Max) :- !, '$aggregate'(max(E, _), G, max(Max, _)).
'$aggregate'(min(E), G, Min) :- !, '$aggregate'(min(E, _), G, min(Min, _)).
'$aggregate'(max(E, W), G, max(Max, Witness)) :- !, '$best'(@>=, E-W, G, Max-Witness).
'$aggregate'(min(E, W), G, min(Min, Witness)) :- !, '$best'(@=<, E-W, G, Min-Witness).
'$aggregate'(What, _, _) :- type_error(aggregate_template, What).

% What is no expression counts by the standard order of terms.
'$best'(Order, E-W, G, Best) :-
    findall(V-W, ( call(G), catch(V is E, error(type_error(_, _), _), V = E) ), Pairs),
    sort(1, Order, Pairs, [Best|_]).
