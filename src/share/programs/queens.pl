% N queens, after Thom Frühwirth. Queen K stands in row K,
% and claims one place in each of three lists: the
% columns, and the two kinds of diagonal.
queens(0, _, _, _).
queens(s(K), Cols, Rising, [_|Falling]) :-
    queens(K, Cols, [_|Rising], Falling),
    claim(s(K), Cols, Rising, Falling).

claim(Q, [Q|_], [Q|_], [Q|_]).
claim(Q, [_|Cols], [_|Rising], [_|Falling]) :-
    claim(Q, Cols, Rising, Falling).

?- queens(s(s(s(s(0)))), [A,B,C,D], _, _).
?- claim(m, L, [L|_], _).
