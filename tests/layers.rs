//! No module imports itself by way of others, in any folder of `src/`.
//!
//! It follows the paths that start with `crate` or `super`. A name that a folder re-exports counts for that folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

/// The modules that `source`, the text of `own`, names.
fn named(own: &Module, source: &str) -> Vec<Module> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let code = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':'));
    let resolve = |path: &str| {
        let steps: Vec<&str> = path.split("::").collect();
        let ups = steps.iter().take_while(|&&step| step == "super").count();
        let (base, rest) = match steps[0] {
            "crate" => (&own[..0], &steps[1..]),
            "super" => (&own[..own.len().checked_sub(ups)?], &steps[ups..]),
            _ => return None,
        };
        Some(base.iter().cloned().chain(rest.iter().map(|&step| step.to_owned())).collect())
    };
    paths.filter_map(resolve).collect()
}

/// Records each import as one between the two siblings in which the importer and the imported lie.
fn record(imports: &mut Imports, own: &Module, source: &str) {
    for other in named(own, source) {
        if let Some(fork) = own.iter().zip(&other).position(|(a, b)| a != b) {
            imports.entry(own[..=fork].to_vec()).or_default().insert(other[..=fork].to_vec());
        }
    }
}

fn scan(imports: &mut Imports, path: &Path, parent: &Module) {
    let name = path.file_stem().unwrap().to_string_lossy().into_owned();
    if name.ends_with("tests") {
        return;
    }
    let mut own = parent.clone();
    if !matches!(&*name, "src" | "lib" | "mod") {
        own.push(name);
    }
    if path.is_dir() {
        for entry in path.read_dir().unwrap() {
            scan(imports, &entry.unwrap().path(), &own);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        record(imports, &own, &std::fs::read_to_string(path).unwrap());
    }
}

/// What is left after peeling away each module that imports none of the others, or is imported by none.
fn on_cycles(mut imports: Imports) -> Vec<String> {
    loop {
        let before = imports.clone();
        imports.retain(|own, others| {
            others.iter().any(|other| before.contains_key(other))
                && before.values().any(|it| it.contains(own))
        });
        if imports == before {
            return imports.keys().map(|module| module.join("::")).collect();
        }
    }
}

#[test]
fn the_source_has_no_import_cycle() {
    let mut imports = Imports::new();
    scan(&mut imports, &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new());
    assert!(!imports.is_empty());
    assert_eq!(on_cycles(imports), [""; 0]);
}

#[test]
fn a_cycle_is_found() {
    let mut imports = Imports::new();
    record(&mut imports, &vec!["a".to_owned(), "inner".to_owned()], "use crate::b::Thing;");
    record(&mut imports, &vec!["b".to_owned()], "use super::a::{One, Two};");
    assert_eq!(on_cycles(imports), ["a", "b"]);
}
