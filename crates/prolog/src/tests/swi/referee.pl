% Reads requests ask(File, Query, Check, Limit) from its input, and runs each in a process of its own, so that a program
% is loaded as a user would load it. It prints a line for each answer, one for how the run has ended, and "over".

:- module(referee, [serve/0]).

:- use_module(library(unix), [fork/1, wait/2]).
:- use_module(library(rlimit), [rlimit/3]).
:- use_module(library(solution_sequences), [limit/2]).
% Loaded once here, and not in every process.
:- forall(member(L, [lists, apply, error, pairs, ordsets, aggregate, dif, gensym, debug]), use_module(library(L), [])).

% So is the index of the libraries, which a search for what is not defined reads.
:- catch(nowhere, _, true).

% Nobody reads them, and putting them into words takes longer than the runs.
:- multifile user:message_hook/3.
user:message_hook(_, _, _).

serve :-
    read(Request),
    (   Request = ask(File, Query, Check, Limit)
    ->  fork(Child),
        (   Child == child -> catch(run(File, Query, Check, Limit), _, true), halt ; wait(Child, _) ),
        writeln(over), flush_output, serve
    ;   true
    ).

run(File, Query, Check, Limit) :-
    on_signal(xcpu, _, default), rlimit(cpu, _, 2), rlimit(core, _, 0),
    current_output(Out), open_null_stream(Null), set_output(Null), set_stream(Null, alias(user_output)),
    open_string("", In), set_input(In), set_stream(In, alias(user_input)),
    set_prolog_flag(occurs_check, Check),
    % With it, version 9.0.4 drops some unifications at the start of a body.
    set_prolog_flag(optimise_unify, false),
    load_files(user:File, []),
    term_string(Goal, Query, [module(user), variable_names(Names)]),
    findall(Name, ( member(Name=_, Names), \+ sub_atom(Name, 0, 1, _, '_') ), Shown0), sort(Shown0, Shown),
    maplist(value(Names), Shown, Values),
    statistics(inferences, Start),
    catch(call_with_inference_limit(answers(Out, user:Goal, Values), Limit, _), Ball, true),
    statistics(inferences, End),
    (   End - Start >= Limit -> true
    ;   var(Ball) -> say(Out, 'end: complete')
    ;   Ball = error(resource_error(_), _) -> true
    ;   say(Out, 'end: error')
    ).

% For a quick first look at many goals: those clauses of call_number/2 that the check seems to matter to.
differs(N) :-
    clause(user:call_number(N, Values), Body),
    maplist(outcome(Values, user:Body), [true, false], [Checked, Unchecked]),
    ( cyclic_term(Unchecked) -> true ; Checked \=@= Unchecked ).

outcome(Values, Goal, Check, Answers) :-
    set_prolog_flag(occurs_check, Check),
    findall(Values, catch(call_with_inference_limit(limit(6, Goal), 500, _), _, fail), Answers),
    set_prolog_flag(occurs_check, false).

value(Names, Name, Value) :- memberchk(Name=Value, Names).

answers(Out, Goal, Values) :- forall(limit(1000, Goal), show(Out, Values)).

show(Out, Values) :- cyclic_term(Values), !, say(Out, cyclic).
show(Out, Values) :-
    copy_term_nat(Values, Plain), numbervars(Plain, 0, _), format(Out, '~q~n', [Plain]), flush_output(Out).

say(Out, Line) :- writeln(Out, Line), flush_output(Out).
