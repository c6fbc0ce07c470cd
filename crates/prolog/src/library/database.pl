% Changing and inspecting the program.

:- built_ins(opaque, fixed).

clause(Head, Body) :- '$clause'(Head, Body, _).

:- built_ins(opaque, fixed, lasting).

retract(Clause) :-
    must_be(callable, Clause),
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    must_be(callable, Head),
    '$is_defined'(Head),
    '$changeable'(Head),
    '$clause'(Head, Body, Id),
    '$erase'(Head, Id).

retractall(Head) :- '$changeable'(Head), \+ ( '$clause'(Head, _, Id), '$erase'(Head, Id), fail ).

:- built_ins(opaque, lasting).

dynamic(List) :- must_be(nonvar, List), fail.
dynamic([]) :- !.
dynamic([A|B]) :- !, dynamic(A), dynamic(B).
dynamic((A, B)) :- !, dynamic(A), dynamic(B).
dynamic(Indicator) :- '$dynamic'(Indicator).
