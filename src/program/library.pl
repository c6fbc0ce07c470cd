% Predicates that a program may use without defining them. A program's own definition wins, so these call
% only themselves, helpers whose names start with $, and built-ins that cannot be redefined.

not(G) :- \+ G.
once(G) :- call(G), !.
ignore(G) :- ( call(G) -> true ; true ).
forall(C, A) :- \+ ( C, \+ A ).
X \= Y :- \+ X = Y.

append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
member(X, [X|_]).
member(X, [_|T]) :- member(X, T).
memberchk(X, L) :- '$member'(X, L), !.
select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).
reverse(L, R) :- '$reverse'(L, [], R).
last([X], X).
last([_|T], X) :- last(T, X).
permutation(L, P) :- '$same_length'(L, P), '$permute'(L, P).
nth0(I, L, X) :- '$nth'(L, 0, I, X).
nth1(I, L, X) :- '$nth'(L, 1, I, X).
delete([], _, []).
delete([H|T], X, R) :- ( \+ H = X -> R = [H|S] ; R = S ), delete(T, X, S).
subtract([], _, []).
subtract([H|T], L, R) :- ( '$member'(H, L) -> R = S ; R = [H|S] ), subtract(T, L, S).

length(L, N) :- ( var(N) -> '$count'(L, 0, N) ; '$fill'(N, L) ).
between(Low, High, X) :- nonvar(X), !, Low =< X, X =< High.
between(Low, High, X) :- '$between'(Low, High, X).
numlist(Low, High, L) :- Low =< High, findall(X, '$between'(Low, High, X), L).
succ(M, N) :- ( var(M) -> N > 0, M is N - 1 ; N is M + 1 ).
sum_list(L, Sum) :- '$fold'(L, +, 0, Sum).
sumlist(L, Sum) :- '$fold'(L, +, 0, Sum).
max_list([H|T], Max) :- '$fold'(T, max, H, Max).
min_list([H|T], Min) :- '$fold'(T, min, H, Min).

maplist(_, []).
maplist(G, [X|Xs]) :- call(G, X), maplist(G, Xs).
maplist(_, [], []).
maplist(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), maplist(G, Xs, Ys).
maplist(_, [], [], []).
maplist(G, [X|Xs], [Y|Ys], [Z|Zs]) :- call(G, X, Y, Z), maplist(G, Xs, Ys, Zs).
foldl(_, [], A, A).
foldl(G, [X|Xs], A, C) :- call(G, X, A, B), foldl(G, Xs, B, C).
include(_, [], []).
include(G, [X|Xs], R) :- ( call(G, X) -> R = [X|S] ; R = S ), include(G, Xs, S).
exclude(_, [], []).
exclude(G, [X|Xs], R) :- ( call(G, X) -> R = S ; R = [X|S] ), exclude(G, Xs, S).

clause(H, B) :- '$clauses'(H, Cs), '$member'(_-(H :- B), Cs).
retract(C) :- ( C = (H :- B) -> true ; H = C, B = true ), '$clauses'(H, Cs), '$member'(N-(H :- B), Cs), '$erase'(H, N).
retractall(H) :- '$declare'(H), '$clauses'(H, Cs), '$member'(N-(H :- _), Cs), '$erase'(H, N), fail.
retractall(_).

'$member'(X, [X|_]).
'$member'(X, [_|T]) :- '$member'(X, T).
'$select'(X, [X|T], T).
'$select'(X, [H|T], [H|R]) :- '$select'(X, T, R).
'$reverse'([], R, R).
'$reverse'([H|T], A, R) :- '$reverse'(T, [H|A], R).
'$same_length'([], []).
'$same_length'([_|L], [_|M]) :- '$same_length'(L, M).
'$permute'([], []).
'$permute'(L, [H|T]) :- '$select'(H, L, R), '$permute'(R, T).
'$nth'([H|_], N, I, X) :- N == I, !, X = H.
'$nth'([H|_], N, I, X) :- var(I), I = N, X = H.
'$nth'([_|T], N, I, X) :- ( var(I) -> true ; N < I ), M is N + 1, '$nth'(T, M, I, X).
'$count'([], N, N).
'$count'([_|T], M, N) :- K is M + 1, '$count'(T, K, N).
'$fill'(0, []).
'$fill'(N, [_|T]) :- N > 0, M is N - 1, '$fill'(M, T).
'$between'(Low, High, Low) :- Low =< High.
'$between'(Low, High, X) :- Low < High, Next is Low + 1, '$between'(Next, High, X).
'$fold'([], _, A, A).
'$fold'([H|T], F, A, R) :- E =.. [F, A, H], B is E, '$fold'(T, F, B, R).
