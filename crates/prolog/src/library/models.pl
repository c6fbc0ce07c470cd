% What the check takes some built-ins to do. Each has every unification that the real one can make; 0 stands
% for any number.

Z = Z.
unify_with_occurs_check(Z, Z).
Z \= Z.
length([], 0).
length([_|T], 0) :- length(T, 0).
reverse(L, R) :- '$reverse'(L, [], R).
nth0(0, L, X) :- member(X, L).
nth1(0, L, X) :- member(X, L).
max_list([X], X).
max_list(_, 0).
min_list([X], X).
min_list(_, 0).
sort(L, S) :- '$some'(L, R), R = S.
msort(L, S) :- '$some'(L, R), R = S.
'$some'(_, []).
'$some'(L, [X|R]) :- select(X, L, M), '$some'(M, R).
