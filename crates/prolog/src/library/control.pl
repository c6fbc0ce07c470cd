% Control, and the checks of arguments that the rest of the library makes.
%
% A directive built_ins(…) declares the traits of the predicates after it; see traits.rs. The library calls only
% its own predicates by name, and the program's through call/N. A name that starts with $ is private.

:- built_ins(control, fixed).

once(G) :- call(G), !.

phrase(Body, List) :- phrase(Body, List, []).

phrase(Body, List, Rest) :-
    must_be(nonvar, Body), '$list_start'(List), '$list_start'(Rest),
    '$grammar'(Body, S0, S, Goal), S0 = List, S = Rest, call(Goal).

:- built_ins(control).

not(G) :- \+ call(G).

ignore(G) :- ( call(G) -> true ; true ).

forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

:- built_ins(clauses, fixed).

X \= Y :- \+ X = Y.

:- built_ins(opaque).

repeat.
repeat :- repeat.

apply(Closure, Extra) :- Goal =.. [call, Closure|Extra], call(Goal).

'$list_start'(L) :- ( ( var(L) ; L == [] ; L = [_|_] ) -> true ; type_error(list, L) ).

% '$grammar'(Body, S0, S, Goal): Goal is the body of a grammar rule between the lists S0 and S.
'$grammar'(V, S0, S, phrase(V, S0, S)) :- var(V), !.
'$grammar'((A, B), S0, S, (G, H)) :- !, '$grammar'(A, S0, S1, G), '$grammar'(B, S1, S, H).
'$grammar'((A -> B), S0, S, (G -> H)) :- !, '$grammar'(A, S0, S1, G), '$grammar'(B, S1, S, H).
'$grammar'((A *-> B), S0, S, (G *-> H)) :- !, '$grammar'(A, S0, S1, G), '$grammar'(B, S1, S, H).
'$grammar'((A ; B), S0, S, (G ; H)) :- !, '$grammar'(A, S0, S, G), '$grammar'(B, S0, S, H).
'$grammar'((A | B), S0, S, G) :- !, '$grammar'((A ; B), S0, S, G).
'$grammar'(\+ A, S0, S, (\+ G, S0 = S)) :- !, '$grammar'(A, S0, _, G).
'$grammar'(Module:A, S0, S, Module:G) :- !, '$grammar'(A, S0, S, G).
'$grammar'({G}, S0, S, (G, S0 = S)) :- !.
'$grammar'(!, S0, S, (!, S0 = S)) :- !.
'$grammar'(Text, S0, S, G) :- string(Text), !, string_codes(Text, Codes), '$grammar'(Codes, S0, S, G).
'$grammar'(List, S0, S, S0 = All) :- is_list(List), !, append(List, S, All).
'$grammar'(Rule, S0, S, G) :- must_be(callable, Rule), Rule =.. Parts, append(Parts, [S0, S], All), G =.. All.

type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).

domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).

instantiation_error(_) :- throw(error(instantiation_error, _)).

must_be(Type, X) :- '$has_type'(Type, X), !.
must_be(_, X) :- var(X), instantiation_error(X).
must_be(list, X) :- '$skip'(X, _-Tail), var(Tail), instantiation_error(X).
must_be(ground, X) :- instantiation_error(X).
must_be(nonneg, X) :- must_be(integer, X), fail.
must_be(positive_integer, X) :- must_be(integer, X), fail.
must_be(Type, X) :- type_error(Type, X).

'$has_type'(nonneg, X) :- !, integer(X), X >= 0.
'$has_type'(positive_integer, X) :- !, integer(X), X > 0.
'$has_type'(list, X) :- !, is_list(X).
'$has_type'(boolean, X) :- !, ( X == true ; X == false ).
'$has_type'(Type, X) :-
    (   memberchk(Type, [atom, atomic, callable, compound, float, ground, integer, nonvar, number, string, var])
    ->  Test =.. [Type, X], Test
    ;   throw(error(existence_error(type, Type), _))
    ).

:- built_ins(grounding).

get_time(Seconds) :- Seconds is cputime.

statistics(Key, Value) :-
    must_be(atom, Key), Seconds is cputime, Ticks is round(1000 * Seconds),
    (   memberchk(Key, [cputime, process_cputime]) -> Value = Seconds
    ;   memberchk(Key, [runtime, walltime, real_time, system_time]) -> Value = [Ticks, 1]
    ;   Value = Ticks
    ).
