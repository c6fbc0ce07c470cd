% Calling a closure for the items of lists, and lambda expressions.

:- built_ins(opaque, shown).

maplist(_, []).
maplist(G, [X|Xs]) :- call(G, X), maplist(G, Xs).

maplist(_, [], []).
maplist(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), maplist(G, Xs, Ys).

maplist(_, [], [], []).
maplist(G, [X|Xs], [Y|Ys], [Z|Zs]) :- call(G, X, Y, Z), maplist(G, Xs, Ys, Zs).

maplist(_, [], [], [], []).
maplist(G, [X|Xs], [Y|Ys], [Z|Zs], [W|Ws]) :- call(G, X, Y, Z, W), maplist(G, Xs, Ys, Zs, Ws).

foldl(_, [], A, A).
foldl(G, [X|Xs], A, C) :- call(G, X, A, B), foldl(G, Xs, B, C).

foldl(_, [], [], A, A).
foldl(G, [X|Xs], [Y|Ys], A, C) :- call(G, X, Y, A, B), foldl(G, Xs, Ys, B, C).

:- built_ins(opaque).

include(G, L, Kept) :- partition(G, L, Kept, _).

exclude(G, L, Left) :- partition(G, L, _, Left).

partition(_, [], [], []).
partition(G, [X|Xs], Kept, Left) :-
    ( call(G, X) -> Kept = [X|Ks], Left = Ls ; Kept = Ks, Left = [X|Ls] ), partition(G, Xs, Ks, Ls).

convlist(_, [], []).
convlist(G, [X|Xs], R) :- ( call(G, X, Y) -> R = [Y|Ys] ; R = Ys ), convlist(G, Xs, Ys).

scanl(G, L, A, [A|Steps]) :- '$scan'(L, G, A, Steps).

'$scan'([], _, _, []).
'$scan'([X|Xs], G, A, [B|Steps]) :- call(G, X, A, B), '$scan'(Xs, G, B, Steps).

predsort(G, L, Sorted) :-
    length(L, N),
    (   N < 2 -> Merged = L
    ;   Half is N // 2, length(Front, Half), append(Front, Back, L),
        predsort(G, Front, A), predsort(G, Back, B), '$merge'(A, B, G, Merged)
    ),
    !, Sorted = Merged.

'$merge'([], L, _, L) :- !.
'$merge'(L, [], _, L) :- !.
'$merge'([X|Xs], [Y|Ys], G, Merged) :-
    call(G, Order, X, Y), !,
    (   Order = (<) -> Merged = [X|Rest], '$merge'(Xs, [Y|Ys], G, Rest)
    ;   Order = (>) -> Merged = [Y|Rest], '$merge'([X|Xs], Ys, G, Rest)
    ;   Order = (=), Merged = [X|Rest], '$merge'(Xs, Ys, G, Rest)
    ).

>>(Params, Body) :- '$lambda'(Params, Body, []).
>>(Params, Body, A) :- '$lambda'(Params, Body, [A]).
>>(Params, Body, A, B) :- '$lambda'(Params, Body, [A, B]).
>>(Params, Body, A, B, C) :- '$lambda'(Params, Body, [A, B, C]).
>>(Params, Body, A, B, C, D) :- '$lambda'(Params, Body, [A, B, C, D]).
>>(Params, Body, A, B, C, D, E) :- '$lambda'(Params, Body, [A, B, C, D, E]).

% In Free/Params>>Body, only the variables of Free are the same in every call.
'$lambda'(Head, Body, Args) :-
    ( nonvar(Head), Head = Free/Params -> true ; Params = Head ),
    must_be(list, Params),
    copy_term(Free-Params-Body, Free-Own-Goal),
    ( '$as_long_or_shorter'(Own, Args) -> true ; domain_error(lambda_parameters, Head>>Body) ),
    append(Own, Extra, Args), !, apply(Goal, Extra).

'$as_long_or_shorter'([], _).
'$as_long_or_shorter'([_|L], [_|M]) :- '$as_long_or_shorter'(L, M).
