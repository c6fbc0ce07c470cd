% Lists, and counting.

:- built_ins(clauses, pure, shown).

append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).

member(X, [X|_]).
member(X, [_|T]) :- member(X, T).

select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).

select(X, [X|T], Y, [Y|T]).
select(X, [H|T], Y, [H|R]) :- select(X, T, Y, R).

last([X], X).
last([_|T], X) :- last(T, X).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|T]) :- nextto(X, Y, T).

same_length([], []).
same_length([_|L], [_|M]) :- same_length(L, M).

prefix(Start, L) :- append(Start, _, L).

:- built_ins(clauses, pure).

reverse(L, R) :- '$as_long'(L, R), '$reverse'(L, [], R).

'$reverse'([], R, R).
'$reverse'([H|T], A, R) :- '$reverse'(T, [H|A], R).

permutation(L, P) :- '$as_long'(L, P), '$permute'(L, P).

'$as_long'([], []).
'$as_long'([_|L], [_|M]) :- '$as_long'(L, M).

'$permute'([], []).
'$permute'(L, [H|T]) :- select(H, L, R), '$permute'(R, T).

:- built_ins(clauses).

memberchk(X, L) :- member(X, L), !.

selectchk(X, L, R) :- select(X, L, S), !, R = S.

delete([], _, []).
delete([H|T], X, R) :- ( \+ H = X -> R = [H|S] ; R = S ), delete(T, X, S).

subtract([], _, []) :- !.
subtract([H|T], L, R) :- ( member(H, L) -> R = S ; R = [H|S] ), subtract(T, L, S).

intersection([], _, []) :- !.
intersection([H|T], L, R) :- ( member(H, L) -> R = [H|S] ; R = S ), intersection(T, L, S).

union([], L, L) :- !.
union([H|T], L, R) :- ( member(H, L) -> R = S ; R = [H|S] ), union(T, L, S).

subset([], _) :- !.
subset([H|T], L) :- memberchk(H, L), subset(T, L).

% These are checked by their models.

length(L, N) :-
    ( var(N) -> true ; must_be(integer, N) ),
    '$skip'(L, Count-Tail),
    (   nonvar(N), N < 0, var(Tail) -> domain_error(not_less_than_zero, N)
    ;   Tail == [] -> N = Count
    ;   nonvar(Tail) -> type_error(list, L)
    ;   nonvar(N) -> N >= Count, Missing is N - Count, functor(Blanks, f, Missing), Blanks =.. [_|Tail]
    ;   Tail \== N, '$count'(Tail, Count, N)
    ).

'$count'([], N, N).
'$count'([_|T], M, N) :- K is M + 1, '$count'(T, K, N).

nth0(I, L, X) :- '$nth'(0, I, L, X, _).

nth1(I, L, X) :- '$nth'(1, I, L, X, _).

max_list([H|T], Max) :- '$fold'(T, max, H, Max).

min_list([H|T], Min) :- '$fold'(T, min, H, Min).

:- built_ins(grounding).

between(Low, High, X) :-
    must_be(integer, Low),
    ( ( High == inf ; High == infinite ) -> true ; must_be(integer, High) ),
    ( var(X) -> Low =< High, '$between'(Low, High, X) ; must_be(integer, X), Low =< X, X =< High ).

'$between'(Low, Low, X) :- !, X = Low.
'$between'(Low, _, Low).
'$between'(Low, High, X) :- Next is Low + 1, '$between'(Next, High, X).

numlist(Low, High, L) :- must_be(integer, High), findall(X, between(Low, High, X), [H|T]), L = [H|T].

succ(M, N) :- ( var(M) -> '$natural'(N), N > 0, M is N - 1 ; '$natural'(M), N is M + 1 ).

'$natural'(N) :- must_be(integer, N), ( N < 0 -> type_error(not_less_than_zero, N) ; true ).

plus(X, Y, Z) :- ( var(Z) -> Z is X + Y ; var(Y) -> Y is Z - X ; X is Z - Y ).

sum_list(L, Sum) :- '$fold'(L, +, 0, Sum).

sumlist(L, Sum) :- '$fold'(L, +, 0, Sum).

:- built_ins(opaque).

'$fold'([], _, A, A).
'$fold'([H|T], F, A, R) :- E =.. [F, A, H], B is E, '$fold'(T, F, B, R).

nth0(I, L, X, Rest) :- '$nth'(0, I, L, X, Rest).

nth1(I, L, X, Rest) :- '$nth'(1, I, L, X, Rest).

'$nth'(First, I, L, X, Rest) :- var(I), !, '$each'(L, First, I, X, Rest).
'$nth'(First, I, L, X, Rest) :- must_be(nonneg, I), Skipped is I - First, '$at'(Skipped, L, X, Rest).

'$each'([X|T], I, I, X, T).
'$each'([H|T], N, I, X, [H|Rest]) :- M is N + 1, '$each'(T, M, I, X, Rest).

'$at'(0, L, X, Rest) :- !, L = [X|Rest].
'$at'(N, [H|T], X, [H|Rest]) :- N > 0, M is N - 1, '$at'(M, T, X, Rest).

append(Lists, L) :- must_be(list, Lists), '$append_all'(Lists, L).

'$append_all'([], []).
'$append_all'([H|T], L) :- append(H, Rest, L), '$append_all'(T, Rest).

flatten(Tree, Flat) :- '$flatten'(Tree, Leaves, []), !, Flat = Leaves.

'$flatten'(X, [X|T], T) :- var(X), !.
'$flatten'([], T, T) :- !.
'$flatten'([H|R], L, T) :- !, '$flatten'(H, L, M), '$flatten'(R, M, T).
'$flatten'(X, [X|T], T).

max_member(Max, L) :- sort(0, @>=, L, [Max|_]).

min_member(Min, L) :- msort(L, [Min|_]).

list_to_set(L, Set) :- must_be(list, L), '$distinct'(L, [], Firsts), Set = Firsts.

'$distinct'([], _, []).
'$distinct'([H|T], Seen, Set) :-
    ( member(X, Seen), X == H -> Set = Rest ; Set = [H|Rest] ), '$distinct'(T, [H|Seen], Rest).

is_set(L) :- is_list(L), sort(L, Set), same_length(L, Set).

proper_length(L, N) :- is_list(L), length(L, N).

:- built_ins(opaque, ground_inputs).

clumped(L, Counts) :- pairs_keys(Pairs, L), !, group_pairs_by_key(Pairs, Groups), '$sizes'(Groups, Counts).

:- built_ins(opaque).

'$sizes'([], []).
'$sizes'([X-Group|Groups], [X-N|Counts]) :- length(Group, N), '$sizes'(Groups, Counts).
