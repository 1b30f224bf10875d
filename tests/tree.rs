//! The rules of the source tree that neither the compiler nor the formatters hold.

mod support;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;
use support::{root, run};

const SOURCE_FOLDERS: [&str; 6] = [
    "benches",
    "crates",
    "examples",
    "fuzz/fuzz_targets",
    "src",
    "tests",
];

/// The files below `folder`, from the root.
fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(root().join(folder)).unwrap() {
        let path = folder.join(entry.unwrap().file_name());
        if root().join(&path).is_dir() {
            files.extend(files_below(&path));
        } else {
            files.push(path);
        }
    }
    files
}

/// The files below `folders` that have one of `extensions`, with their texts. There must be some.
fn sources(folders: &[&str], extensions: &[&str]) -> BTreeMap<PathBuf, String> {
    let is_wanted = |path: &PathBuf| {
        extensions
            .iter()
            .any(|&wanted| path.extension() == Some(wanted.as_ref()))
    };
    let files = folders
        .iter()
        .flat_map(|folder| files_below(folder.as_ref()))
        .filter(is_wanted);
    let with_text = |path: PathBuf| {
        let text = std::fs::read_to_string(root().join(&path)).unwrap();
        (path, text)
    };
    let sources: BTreeMap<_, _> = files.map(with_text).collect();
    assert!(!sources.is_empty(), "{folders:?}");
    sources
}

/// rustfmt leaves comments and macro bodies alone, and knows no shaders.
#[test]
fn no_line_is_wider_than_100_columns() {
    let mut wide = Vec::new();
    for (path, text) in sources(&SOURCE_FOLDERS, &["c", "glsl", "h", "rs"]) {
        let lines = (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.chars().count() > 100);
        wide.extend(lines.map(|(number, _)| format!("{}:{number}", path.display())));
    }
    assert!(wide.is_empty(), "{wide:#?}");
}

#[test]
fn a_folder_has_at_most_a_dozen_files() {
    let mut counts = BTreeMap::<PathBuf, usize>::new();
    for file in SOURCE_FOLDERS
        .iter()
        .flat_map(|folder| files_below(folder.as_ref()))
    {
        *counts.entry(file.parent().unwrap().into()).or_default() += 1;
    }
    counts.retain(|folder, count| *count > 12 && !folder.ends_with("regressions"));
    assert!(counts.is_empty(), "{counts:?}");
}

/// A module, as the path to it from the root of its crate.
type Module = Vec<String>;

/// The paths in a tree such as `a::{b, c::{d, e}}`, which `text` starts with, and what follows it.
fn paths_in<'a>(text: &'a str, prefix: &[String]) -> (Vec<Module>, &'a str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut paths = Vec::new();
        while !rest.starts_with('}') {
            let (inner, after) = paths_in(rest, prefix);
            paths.extend(inner);
            let end = after.find([',', '}']).unwrap();
            rest = after[end..].trim_start_matches(',').trim_start();
        }
        return (paths, &rest[1..]);
    }
    let length = text
        .find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(text.len());
    let path = [prefix, &[text[..length].to_owned()]].concat();
    match text[length..].strip_prefix("::") {
        Some(rest) => paths_in(rest, &path),
        None => (vec![path], &text[length..]),
    }
}

/// The paths that start with `crate` or `super` in the file of `module`, from the root.
fn paths_named(module: &Module, text: &str) -> Vec<Module> {
    let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = before_tests
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<_>>().join("\n");
    let parent = &module[..module.len().saturating_sub(1)];
    let mut paths = Vec::new();
    for (keyword, prefix) in [("crate::", &[][..]), ("super::", parent)] {
        for (start, _) in code.match_indices(keyword) {
            paths.extend(paths_in(&code[start + keyword.len()..], prefix).0);
        }
    }
    paths
}

/// The modules that lie on a cycle of imports, or between two. A module counts as importing those
/// that it declares, so a file may not take anything from its own folder's `mod.rs` either.
fn tangled(texts: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let mut imports = BTreeSet::new();
    for (module, text) in texts {
        if let Some((_, parent)) = module.split_last() {
            imports.insert((parent.to_vec(), module.clone()));
        }
        for mut path in paths_named(module, text) {
            while !texts.contains_key(&path) {
                path.pop();
            }
            if path != *module {
                imports.insert((module.clone(), path));
            }
        }
    }
    // Peel off the imports that lead nowhere or come from nowhere, until none is left to peel.
    loop {
        let count = imports.len();
        let (importers, imported): (BTreeSet<_>, BTreeSet<_>) = imports.iter().cloned().unzip();
        imports.retain(|(from, to)| imported.contains(from) && importers.contains(to));
        if imports.len() == count {
            return importers;
        }
    }
}

fn modules_of(folder: &str) -> BTreeMap<Module, String> {
    let module = |path: PathBuf| -> Module {
        let path = path.strip_prefix(folder).unwrap().with_extension("");
        let names = path.iter().map(|name| name.to_string_lossy().into_owned());
        names
            .filter(|name| name != "mod" && name != "lib" && name != "main")
            .collect()
    };
    sources(&[folder], &["rs"])
        .into_iter()
        .map(|(path, text)| (module(path), text))
        .collect()
}

#[test]
fn imports_point_one_way() {
    for folder in [
        "src",
        "crates/core/src",
        "crates/glut/src",
        "crates/run/src",
    ] {
        assert_eq!(tangled(&modules_of(folder)), BTreeSet::new(), "in {folder}");
    }
}

#[test]
fn an_import_that_points_back_is_found() {
    let module = |path: &str| -> Module { path.split("::").map(String::from).collect() };
    let cases = [
        (
            "host::lock",
            "use crate::{erase, nurbs::{Camera, Model}};",
            "nurbs",
        ),
        (
            "nurbs::model",
            "fn f() { super::cache::Cache::new(0); }",
            "nurbs::cache",
        ),
        ("evaluator::map", "use super::Evaluator;", "evaluator"),
    ];
    for (file, import, partner) in cases {
        let mut modules = modules_of("src");
        modules
            .get_mut(&module("nurbs::error"))
            .unwrap()
            .insert_str(0, "use crate::host::lock;");
        modules
            .get_mut(&module(file))
            .unwrap()
            .insert_str(0, import);
        let tangled = tangled(&modules);
        assert!(
            tangled.contains(&module(file)) && tangled.contains(&module(partner)),
            "{file}"
        );
    }
}

#[test]
fn every_case_of_the_c_programs_is_run() {
    let runners: String = sources(&["tests"], &["rs"]).into_values().collect();
    let words: BTreeSet<_> = runners
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .collect();
    let programs: String = sources(&["tests/c"], &["c"]).into_values().collect();
    let cases = programs
        .split("CASE(")
        .skip(1)
        .map(|rest| rest.split(')').next().unwrap());
    let (run, forgotten): (Vec<_>, Vec<_>) = cases.partition(|case| words.contains(case));
    assert!(!run.is_empty() && forgotten.is_empty(), "{forgotten:?}");
}

/// The release profile optimises a dependency only if it is named.
#[test]
fn all_that_the_library_links_is_optimised() {
    let manifest = std::fs::read_to_string(root().join("Cargo.toml")).unwrap();
    let manifest: toml::Table = manifest.parse().unwrap();
    let packages = &manifest["profile"]["release"]["package"];
    let arguments = "tree --offline --package glurbs --edges normal,no-proc-macro --prefix none";
    let tree = run(Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .current_dir(root()));
    let names = tree.lines().filter_map(|line| line.split(' ').next());
    let linked: Vec<_> = names.filter(|name| !name.starts_with("glurbs")).collect();
    assert!(linked.contains(&"glam"), "{tree}");
    for name in linked {
        let level = packages
            .get(name)
            .and_then(|package| package["opt-level"].as_integer());
        assert_eq!(level, Some(3), "{name}");
    }
}
