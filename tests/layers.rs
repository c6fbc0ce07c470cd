//! The layers inside each crate, which the compiler does not hold: no module imports itself by way of others, and
//! the app's imports point down the list in `src/ui/mod.rs`.
//!
//! It follows the paths that start with `crate` or `super`. A re-exported name counts for the module that has it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

type Module = Vec<String>;
type Sources = BTreeMap<Module, String>;
/// Each import counts as one between the two siblings in which the importer and the imported lie.
type Imports = BTreeMap<Module, BTreeSet<Module>>;

fn module(path: &str) -> Module {
    path.split("::").filter(|step| !step.is_empty()).map(str::to_owned).collect()
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read_sources(sources: &mut Sources, path: &Path, parent: &Module) {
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
            read_sources(sources, &entry.unwrap().path(), &own);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        sources.insert(own, std::fs::read_to_string(path).unwrap());
    }
}

/// The paths in `source` outside its comments and tests, with `a::{b, c}` as `a::b` and `a::c`.
fn paths(source: &str) -> Vec<Module> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let code: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut paths = Vec::new();
    for statement in code.join(" ").split(';') {
        let words = statement.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
        let mut prefix = "";
        for word in words.filter(|word| !word.is_empty()) {
            if word.ends_with("::") && statement.contains("use ") {
                prefix = word;
            } else {
                paths.push(module(&format!("{prefix}{word}")));
            }
        }
    }
    paths
}

/// The place of `path` in the crate, if it starts with `crate` or `super`.
fn absolute(own: &Module, path: &Module) -> Option<Module> {
    let ups = path.iter().take_while(|&step| step == "super").count();
    match &**path.first()? {
        "crate" => Some(path[1..].to_vec()),
        "super" => Some([&own[..own.len().checked_sub(ups)?], &path[ups..]].concat()),
        _ => None,
    }
}

/// For each name that a folder takes from one of its modules, that module.
fn homes(sources: &Sources) -> BTreeMap<Module, Module> {
    let mut homes = BTreeMap::new();
    for (folder, source) in sources {
        let within = |step: &String| [&folder[..], std::slice::from_ref(step)].concat();
        for path in paths(source) {
            if let [child, name] = &path[..]
                && sources.contains_key(&within(child))
                && !sources.contains_key(&within(name))
            {
                homes.insert(within(name), within(child));
            }
        }
    }
    homes
}

fn imports(sources: &Sources) -> Imports {
    let homes = homes(sources);
    let mut imports = Imports::new();
    for (own, source) in sources {
        for other in paths(source).iter().filter_map(|path| absolute(own, path)) {
            let other = homes.get(&other).unwrap_or(&other);
            if let Some(fork) = own.iter().zip(other).position(|(a, b)| a != b) {
                imports.entry(own[..=fork].to_vec()).or_default().insert(other[..=fork].to_vec());
            }
        }
    }
    imports
}

fn imports_in(folder: &Path) -> Imports {
    let mut sources = Sources::new();
    read_sources(&mut sources, folder, &Module::new());
    imports(&sources)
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
fn no_crate_has_an_import_cycle() {
    let crates = in_project("crates").read_dir().unwrap().map(|entry| entry.unwrap().path().join("src"));
    for folder in crates.chain([in_project("src")]) {
        assert_eq!(on_cycles(imports_in(&folder)), [""; 0], "in {}", folder.display());
    }
}

#[test]
fn the_app_imports_down_its_list() {
    let source = std::fs::read_to_string(in_project("src/ui/mod.rs")).unwrap();
    let items = source.lines().filter(|line| line.starts_with("//! - "));
    let list: Vec<Module> = items
        .flat_map(|item| item.split('`').skip(1).step_by(2))
        .map(|name| module(&format!("ui::{name}")))
        .collect();
    let imports = imports_in(&in_project("src"));
    assert!(imports[&module("ui::views")].contains(&module("ui::state")));
    for (own, others) in imports.iter().filter(|(own, _)| own.len() == 2 && own[0] == "ui") {
        let place = |it: &Module| {
            list.iter().position(|listed| listed == it).unwrap_or_else(|| panic!("{it:?} is not listed"))
        };
        for other in others {
            assert!(place(own) < place(other), "{own:?} imports {other:?}");
        }
    }
}

#[test]
fn a_cycle_is_found() {
    let cycles = |sources: &[(&str, &str)]| {
        on_cycles(imports(&sources.iter().map(|&(path, source)| (module(path), source.to_owned())).collect()))
    };
    assert_eq!(
        cycles(&[("a::inner", "use crate::b::Thing;"), ("b", "use super::a::{One, Two};")]),
        ["a", "b"]
    );
    let folder = ("", "pub use a::One; pub use b::{Two, Three};");
    assert_eq!(cycles(&[folder, ("a", "use super::Three;"), ("b", "use crate::{Other, One};")]), ["a", "b"]);
    assert_eq!(cycles(&[folder, ("a", "use super::Three;"), ("b", "use crate::Other;")]), [""; 0]);
}
