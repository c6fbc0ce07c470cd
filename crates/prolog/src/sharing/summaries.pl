% What the analysis takes some built-ins to do. Each summary has every unification that the real one can make.
%
%   '$ground'(T)        unifies the variables of T with ground terms
%   '$linear'(New)      New is a linear term with new variables
%   '$unknown'(New)     New is any term with new variables
%   '$like'(T, New)     New has the variables of T, none of them more often
%   '$subterm'(T, New)  the same, but it may lack some

functor(T, Name, Arity) :- nonvar(T), '$ground'(Name/Arity).
functor(T, Name, Arity) :- var(T), '$ground'(Name/Arity), '$linear'(New), T = New.
arg(N, T, Arg) :- '$subterm'(T, Part), Arg = Part, '$ground'(N).
T =.. List :- nonvar(T), '$ground'(Name), '$like'(T, Args), List = [Name|Args].
T =.. [Name|Args] :- var(T), '$ground'(Name), '$like'(Args, New), T = New.
term_variables(T, List) :- '$like'(T, New), List = New.
numbervars(T, First, Next) :- '$ground'(T-First-Next).
compare(Order, _, _) :- '$ground'(Order).
must_be(_, _).

length(List, N) :- '$ground'(N), '$linear'(New), List = New.
sort(List, Sorted) :- '$like'(List, New), Sorted = New.
msort(List, Sorted) :- '$like'(List, New), Sorted = New.
keysort(List, Sorted) :- '$like'(List, New), Sorted = New.
sort(_, _, List, Sorted) :- '$subterm'(List, New), Sorted = New.

char_type(X, Type) :- '$ground'(X-Type).
code_type(X, Type) :- '$ground'(X-Type).
term_to_atom(_, Atom) :- var(Atom), '$ground'(Atom).
term_to_atom(T, Atom) :- nonvar(Atom), '$ground'(Atom), '$unknown'(New), T = New.
format(Sink, _, _) :- '$ground'(Sink).

nb_getval(_, Value) :- '$ground'(Value).
b_getval(_, Value) :- '$ground'(Value).
current_predicate(Indicator) :- '$ground'(Indicator).
current_prolog_flag(Flag, Value) :- '$ground'(Flag-Value).
set_prolog_flag(_, _).
dynamic(_).
op(_, _, _).

% These do not run here, but what they do in a real system is known.

read(T) :- '$unknown'(New), T = New.
read(_, T) :- read(T).
get(C) :- '$ground'(C).
get0(C) :- '$ground'(C).
get_char(C) :- '$ground'(C).
get_char(_, C) :- '$ground'(C).
get_code(C) :- '$ground'(C).
get_code(_, C) :- '$ground'(C).
get_byte(C) :- '$ground'(C).
get_single_char(C) :- '$ground'(C).
peek_char(C) :- '$ground'(C).
peek_code(C) :- '$ground'(C).
read_line_to_string(_, Line) :- '$ground'(Line).
read_line_to_codes(_, Line) :- '$ground'(Line).
open(_, _, Stream) :- '$ground'(Stream).
open(_, _, Stream, _) :- '$ground'(Stream).
current_input(Stream) :- '$ground'(Stream).
current_output(Stream) :- '$ground'(Stream).
close(_).
see(_).
seen.
tell(_).
told.
write(_, _).
nl(_).
random(X) :- '$ground'(X).
random_between(Low, High, X) :- '$ground'(Low-High-X).
random_member(X, List) :- member(X, List).
random_permutation(List, Other) :- permutation(List, Other).
random(Low, High, X) :- '$ground'(Low-High-X).
time(Goal) :- call(Goal).
sleep(_).
prompt(Old, _) :- '$ground'(Old).
at_end_of_stream.
at_end_of_stream(_).
ttyflush.
put(_).
put_char(_, _).
tab(_, _).
display(_).
writef(_).
writef(_, _).
writeln(_, _).
writeq(_, _).
write_term(_, _).
portray_clause(_).
listing(_).
abolish_all_tables.
