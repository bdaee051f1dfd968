//! The modules of each crate depend on each other one way, and its layers in a fixed order. A module counts as
//! one with its children.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type ModulePath = Vec<String>;

/// The top-level modules of each large crate, from the top layer down.
const LAYERS: [(&str, &str); 2] = [
    (
        "cnf-runtime",
        "guide api matcher dispatch parser value tree error lexer engine input simd tables util limits",
    ),
    (
        "cnf-grammar",
        "pipeline language tables lint lexer rewrite lower actions resolve automaton normal_form write model util",
    ),
];

/// Words and `::`, `{`, `}` and `,`, with no comment, and no test module.
fn tokens(file: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(file).unwrap();
    let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
    let code: String =
        lines.map(|line| line.split("//").next().unwrap().to_owned() + " ").collect();
    let spaced =
        code.replace("::", " ∷ ").replace('{', " { ").replace('}', " } ").replace(',', " , ");
    let is_part = |part: char| part.is_alphanumeric() || "_∷{},".contains(part);
    spaced.split(|part| !is_part(part)).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Reads a path, or a tree of them as in a `use`, and adds each with `prefix`.
fn read_paths(rest: &mut &[String], mut prefix: ModulePath, paths: &mut Vec<ModulePath>) {
    while let Some(token) = rest.split_off_first() {
        if token == "{" {
            while rest[0] != "}" {
                read_paths(rest, prefix.clone(), paths);
                *rest =
                    &rest[rest.iter().position(|token| token == "," || token == "}").unwrap()..];
                *rest = &rest[usize::from(rest[0] == ",")..];
            }
            *rest = &rest[1..];
            return;
        }
        match token.as_str() {
            "crate" => prefix.clear(),
            "super" => _ = prefix.pop(),
            _ => prefix.push(token.clone()),
        }
        if rest.first().is_none_or(|next| next != "∷") {
            break;
        }
        *rest = &rest[1..];
    }
    paths.push(prefix);
}

/// The paths in a file that start after a token for which `starts` holds.
fn paths(
    file: &Path,
    module: &ModulePath,
    starts: impl Fn(&[String]) -> Option<usize>,
) -> Vec<ModulePath> {
    let (tokens, mut paths) = (tokens(file), Vec::new());
    for index in 0..tokens.len() {
        if let Some(skipped) = starts(&tokens[index..]) {
            read_paths(&mut &tokens[index + skipped..], module.clone(), &mut paths);
        }
    }
    paths
}

fn modules(folder: &Path, own: &ModulePath, files: &mut BTreeMap<ModulePath, std::path::PathBuf>) {
    for entry in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_own = matches!(&*name, "mod" | "lib" | "main");
        let module = own.iter().cloned().chain((!is_own).then_some(name)).collect();
        if entry.is_dir() {
            modules(&entry, &module, files)
        } else {
            _ = files.insert(module, entry)
        }
    }
}

/// For each module, the siblings that it uses.
fn dependencies(source: &Path) -> BTreeMap<ModulePath, BTreeSet<ModulePath>> {
    let mut files = BTreeMap::new();
    modules(source, &Vec::new(), &mut files);
    // A name that a parent hands on stands for the child that has it.
    let mut origins = BTreeMap::new();
    for (module, file) in &files {
        for path in paths(file, module, |rest| (rest[0] == "use").then_some(1)) {
            if path.len() > module.len() + 1
                && path.starts_with(module)
                && files.contains_key(&path[..=module.len()])
            {
                origins.insert([&module[..], &path[path.len() - 1..]].concat(), path);
            }
        }
    }
    let mut uses: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (module, file) in &files {
        let is_root = |rest: &[String]| {
            matches!(&*rest[0], "crate" | "super") && rest.get(1).is_some_and(|next| next == "∷")
        };
        for path in paths(file, module, |rest| is_root(rest).then_some(0)) {
            let path = origins.get(&path).unwrap_or(&path);
            let Some(fork) = module.iter().zip(path).position(|(own, other)| own != other) else {
                continue;
            };
            if files.contains_key(&path[..=fork]) {
                uses.entry(module[..=fork].to_vec()).or_default().insert(path[..=fork].to_vec());
            }
        }
    }
    uses
}

#[test]
fn no_module_depends_on_one_that_depends_on_it() {
    for name in ["cargo-cnf", "cnf-grammar", "cnf-macro", "cnf-runtime", "cnf-syntax"] {
        let mut uses = dependencies(&Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src"));
        assert!(uses.len() >= 2, "{name}: {uses:?}");
        // What is left when the modules at either end are peeled off lies on cycles.
        let is_end = |uses: &BTreeMap<_, BTreeSet<_>>, module: &ModulePath| {
            uses[module].iter().all(|used| !uses.contains_key(used))
                || uses.values().all(|used| !used.contains(module))
        };
        while let Some(end) = uses.keys().find(|module| is_end(&uses, module)).cloned() {
            uses.remove(&end);
        }
        assert!(uses.is_empty(), "{name}: {uses:?}");
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (name, layers) in LAYERS {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src");
        let layers: Vec<_> = layers.split(' ').collect();
        let height = |module: &str| {
            let place = layers.iter().rev().position(|layer| *layer == module);
            place.unwrap_or_else(|| panic!("{name}: `{module}` is not among the layers"))
        };
        for entry in source.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if entry.is_dir() {
                height(entry.file_name().unwrap().to_str().unwrap());
            } else {
                assert!(entry.ends_with("lib.rs"), "{entry:?} is in no layer");
            }
        }
        for (module, used) in dependencies(&source).iter().filter(|(module, _)| module.len() == 1) {
            for other in used {
                assert!(
                    height(&module[0]) > height(&other[0]),
                    "{name}: {module:?} uses {other:?}"
                );
            }
        }
    }
}
