//! What the check knows about built-in predicates that are not given by clauses.

/// How a built-in bears on unification.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Arranges other goals.
    Control,
    /// Binds nothing and has no positions.
    Inert,
    /// Never succeeds.
    Stop,
    /// Binds nothing; its positions are inputs.
    Test,
    /// Unifies only with ground terms, and succeeds only with all its arguments ground.
    Grounding,
    /// May unify in ways that the conditions do not model.
    Opaque,
}

/// Each role's predicates, as `name/arities`. Those that ISO does not fix come after `|`: a program may
/// define them itself.
const ROLES: [(Role, &str); 6] = [
    (Role::Control, ",/2 ;/2 ->/2 \\+/1 once/1 phrase/23 | not/1 ignore/1 forall/2"),
    (Role::Inert, "true/0 !/0 nl/0 | sto/1 otherwise/0"),
    (Role::Stop, "fail/0 false/0 halt/01 throw/1"),
    (
        Role::Test,
        "var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1 ==/2 \\==/2 @</2 @>/2 \
         @=</2 @>=/2 </2 >/2 =</2 >=/2 =:=/2 =\\=/2 write/1 writeq/1 write_canonical/1 put_char/1 \
         | constant/1 string/1 is_list/1 print/1 writeln/1 tab/1 format/12",
    ),
    (
        Role::Grounding,
        "is/2 atom_length/2 atom_codes/2 atom_chars/2 | between/3 numlist/3 succ/2 sum_list/2 sumlist/2",
    ),
    (
        Role::Opaque,
        "call/12345678 findall/3 bagof/3 setof/3 arg/3 functor/3 =../2 copy_term/2 compare/3 asserta/1 assertz/1 \
         retract/1 retractall/1 clause/2 catch/3 read/1 *->/2 | assert/1 maplist/234 foldl/4 include/3 exclude/3",
    ),
];

/// The role of a built-in, and whether a program may redefine it.
pub fn role(name: &str, arity: usize) -> Option<(Role, bool)> {
    let digit = char::from_digit(arity as u32, 10)?;
    let lists = |list: &str| {
        let mut entries = list.split_whitespace().filter_map(|entry| entry.rsplit_once('/'));
        entries.any(|(known, arities)| known == name && arities.contains(digit))
    };
    ROLES.iter().find_map(|&(role, list)| Some((role, list.split('|').position(lists)? == 1)))
}

/// Whether a program must not define this predicate.
pub fn is_protected(name: &str, arity: usize) -> bool {
    matches!((name, arity), ("=" | "\\=" | "unify_with_occurs_check" | ":" | "|" | ".", 2))
        || (name.starts_with('$') && name.len() > 1)
        || role(name, arity).is_some_and(|(_, redefinable)| !redefinable)
}

/// Whether a built-in or library goal means the same whenever it is selected.
pub fn is_pure(name: &str, arity: usize) -> bool {
    matches!((name, arity), ("," | ";", 2) | ("true" | "fail" | "false", 0))
        || role(name, arity).is_none()
            && !matches!(
                name,
                "\\=" | "length" | "nth0" | "nth1" | "sort" | "msort" | "max_list" | "min_list"
            )
}
