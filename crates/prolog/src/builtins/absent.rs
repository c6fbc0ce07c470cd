//! Built-ins of real systems that stop the run here. Were they undefined, a `catch/3` could hide that.

use super::declaration::{Native, of_arity};
use crate::traits::Role::Opaque;
use crate::world::Error;

const INPUT: &str = "read/1 read/2 read_term/2 read_term/3 get_char/1 get_char/2 get_code/1 get_code/2 \
    get/1 get0/1 get_byte/1 peek_char/1 peek_code/1 get_single_char/1 read_line_to_string/2 \
    read_line_to_codes/2 see/1 seen/0 tell/1 told/0 open/3 open/4 close/1 \
    current_input/1 current_output/1 write/2 nl/1";
const CONSTRAINTS: &str = "#=/2 #\\=/2 #</2 #>/2 #=</2 #>=/2 in/2 ins/2 label/1 labeling/2 all_different/1 \
    all_distinct/1 {}/1 freeze/2 when/2";
const CHANCE: &str = "random/1 random_between/3 random_member/2 random_permutation/2";
const LOADING: &str = "consult/1 ensure_loaded/1 load_files/1 load_files/2 use_module/1 use_module/2 \
    include/1 compile_aux_clauses/1 assertz/2 asserta/2 assert/2 table/1";

pub fn all() -> Vec<Native> {
    let mut all = group(INPUT, "Input and files are not supported here");
    all.extend(group(CONSTRAINTS, "Constraint libraries are not supported here"));
    all.extend(group(CHANCE, "Random numbers are not supported here"));
    all.extend(
        group(LOADING, "Loading clauses in this way is not supported here").into_iter().map(Native::lasting),
    );
    all.extend(group("$other_class/0", "This class of characters is not supported here"));
    all
}

fn group(indicators: &'static str, reason: &'static str) -> Vec<Native> {
    let declare = |indicator: &'static str| {
        let (name, arity) = indicator.rsplit_once('/')?;
        Some(of_arity(name, arity.parse().ok()?, Opaque, move |_, _| Err(Error::Fatal(reason))))
    };
    indicators.split(' ').filter_map(declare).collect()
}
