% Quicksort with a difference list, after Sterling and Shapiro.
quicksort(Items, Sorted) :- arrange(Items, Sorted, []).

arrange([], Back, Back).
arrange([Pivot|Items], Front, Back) :-
    split(Items, Pivot, Low, High),
    arrange(Low, Front, [Pivot|Middle]),
    arrange(High, Middle, Back).

split([], _, [], []).
split([N|Ns], Pivot, [N|Low], High) :-
    N =< Pivot, split(Ns, Pivot, Low, High).
split([N|Ns], Pivot, Low, [N|High]) :-
    N > Pivot, split(Ns, Pivot, Low, High).

?- quicksort([2,3,1], Sorted).
