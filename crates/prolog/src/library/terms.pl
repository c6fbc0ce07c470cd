% Terms, atoms and characters.

:- built_ins(opaque).

numbervars(Term) :- numbervars(Term, 0, _).

numbervars(Term, First, Next) :-
    must_be(integer, First), term_variables(Term, Variables), '$number'(Variables, First, Next).

'$number'([], N, N).
'$number'(['$VAR'(N)|Variables], N, Next) :- M is N + 1, '$number'(Variables, M, Next).

term_string(Term, Text) :-
    ( var(Text) -> term_to_atom(Term, Atom), atom_string(Atom, Text) ; term_to_atom(Term, Text) ).

:- built_ins(grounding).

atomic_list_concat(Parts, Atom) :- atomic_list_concat(Parts, '', Atom).

string_code(I, Text, Code) :- string_codes(Text, Codes), nth1(I, Codes, Code).

:- built_ins(opaque).

char_type(X, Type) :- '$character'(X, char, Code), '$class'(Type, char, Code).

code_type(X, Type) :- '$character'(X, code, Code), '$class'(Type, code, Code).

% An unbound character runs through ASCII.
'$character'(X, Form, Code) :- var(X), !, between(0, 127, Code), ( Form == char -> char_code(X, Code) ; X = Code ).
'$character'(X, _, Code) :- ( integer(X) -> Code = X ; atom_codes(X, [Code]) ).

'$class'(alnum, _, C) :- '$letter_or_digit'(C).
'$class'(alpha, _, C) :- '$letter_or_digit'(C), \+ between(0'0, 0'9, C).
'$class'(csym, _, C) :- ( C == 0'_ -> true ; '$letter_or_digit'(C) ).
'$class'(csymf, Form, C) :- '$class'(csym, Form, C), \+ between(0'0, 0'9, C).
'$class'(ascii, _, C) :- C < 128.
'$class'(digit, _, C) :- between(0'0, 0'9, C).
'$class'(digit(Weight), _, C) :- between(0'0, 0'9, C), Weight is C - 0'0.
'$class'(space, _, C) :- memberchk(C, [9, 10, 11, 12, 13, 32]).
'$class'(white, _, C) :- memberchk(C, [9, 32]).
'$class'(end_of_line, _, C) :- memberchk(C, [10, 13]).
'$class'(graph, _, C) :- ( between(33, 126, C) -> true ; '$letter_or_digit'(C) ).
'$class'(punct, _, C) :- between(33, 126, C), \+ '$letter_or_digit'(C).
'$class'(upper, _, C) :- '$other_case'(downcase_atom, C, _).
'$class'(lower, _, C) :- '$other_case'(upcase_atom, C, _).
'$class'(upper(Lower), Form, C) :- '$other_case'(downcase_atom, C, D), '$same'(Lower, Form, D).
'$class'(lower(Upper), Form, C) :- '$other_case'(upcase_atom, C, D), '$same'(Upper, Form, D).
'$class'(Type, _, _) :-
    nonvar(Type), memberchk(Type, [to_lower(_), to_upper(_), xdigit(_), cntrl, newline, period, quote, paren]),
    '$other_class'.

'$other_case'(Change, C, D) :- char_code(X, C), G =.. [Change, X, Y], G, X \== Y, atom_codes(Y, [D]).

'$same'(X, Form, Code) :- ( nonvar(X) -> '$character'(X, Form, Code) ; Form == char -> char_code(X, Code) ; X = Code ).
