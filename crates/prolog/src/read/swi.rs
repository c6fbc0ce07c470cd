//! What the reader knows of SWI-Prolog, which a guarantee is about.

/// The predicates that it keeps its own of, whatever a program defines. Those that are fixed here are left out.
pub const PROTECTED: &str = "\
    abolish/1 acyclic_term/1 at_end_of_stream/0 at_end_of_stream/1 atom_concat/3 char_code/2 \
    char_conversion/2 close/1 close/2 current_char_conversion/2 current_input/1 current_op/3 \
    current_output/1 current_predicate/1 current_prolog_flag/2 discontiguous/1 dynamic/1 flush_output/0 \
    flush_output/1 get_byte/1 get_byte/2 get_char/1 get_char/2 get_code/1 get_code/2 initialization/1 \
    keysort/2 length/2 message_queue_create/2 message_queue_destroy/1 message_queue_property/2 multifile/1 \
    mutex_create/2 mutex_destroy/1 mutex_lock/1 mutex_property/2 mutex_trylock/1 mutex_unlock/1 nl/1 \
    number_chars/2 number_codes/2 numbervars/3 op/3 open/3 open/4 peek_byte/1 peek_byte/2 peek_char/1 \
    peek_char/2 peek_code/1 peek_code/2 predicate_property/2 put_byte/1 put_byte/2 put_char/2 put_code/1 \
    put_code/2 rational/1 read/1 read/2 read_term/2 read_term/3 repeat/0 set_input/1 set_output/1 \
    set_prolog_flag/2 set_stream_position/2 sort/2 stream_property/2 string/1 sub_atom/5 subsumes_term/2 \
    term_variables/2 thread_create/3 thread_detach/1 thread_get_message/1 thread_get_message/2 \
    thread_get_message/3 thread_peek_message/1 thread_peek_message/2 thread_property/2 thread_self/1 \
    thread_send_message/2 thread_signal/2 with_mutex/2 write/2 write_canonical/2 write_term/2 write_term/3 \
    writeq/2";

const HOOKS: &str = "portray/1 exception/3 message_hook/3 prolog_exception_hook/4 prolog_exception_hook/5";

/// Loading one of these only defines predicates, so it matters only where one of those is called.
const PLAIN_LIBRARIES: &str = "\
    aggregate apply apply_macros assoc backcomp between charsio csv ctypes date dcg debug dicts dif \
    edinburgh error filesex gensym heaps help http listing lists main nb_rbtrees nb_set occurs option optparse \
    ordsets pairs pio plunit portray_text pprint process pure_input quintus random rbtrees readutil sgml \
    simplex solution_sequences sort statistics strings system tabling terms time ugraphs varnumbers when \
    writef yall";
const CONSTRAINT_LIBRARIES: &str = "clpfd clpz clpb clpq clpr chr clp";

/// They change neither how a text is read nor what a goal does.
const HARMLESS_FLAGS: &str = "\
    answer_write_options color_term debug debug_on_error debugger_write_options gc generate_debug_info \
    last_call_optimisation optimise report_error stack_limit table_space toplevel_print_anon \
    toplevel_print_options toplevel_prompt verbose verbose_autoload verbose_load";
const HARMLESS_DIRECTIVES: &str = "\
    begin_tests/1 begin_tests/2 debug/0 debug/1 det/1 discontiguous/1 doc_collect/1 end_tests/1 license/1 \
    license/2 meta_predicate/1 nodebug/0 nodebug/1 noprofile/1 notrace/0 public/1 run_tests/0 run_tests/1 \
    set_test_options/1 style_check/1 trace/0 use_rendering/1 use_rendering/2 volatile/1";

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

/// Whether the system calls this predicate of the program's by itself.
pub fn is_hook(name: &str, arity: u32) -> bool {
    lists(HOOKS, &format!("{name}/{arity}"))
}

pub fn is_plain_library(name: &str) -> bool {
    lists(PLAIN_LIBRARIES, name)
}

pub fn is_constraint_library(name: &str) -> bool {
    lists(CONSTRAINT_LIBRARIES, name)
}

pub fn is_harmless_flag(name: &str) -> bool {
    lists(HARMLESS_FLAGS, name)
}

pub fn is_harmless_directive(name: &str, arity: usize) -> bool {
    lists(HARMLESS_DIRECTIVES, &format!("{name}/{arity}"))
}
