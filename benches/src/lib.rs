//! What both benchmark programs use.

pub mod first;
pub mod measure;

/// Prints the `wanted` tables, or all if none is named.
pub fn print_tables(tables: &[(&str, fn())], wanted: &[String]) {
    for name in wanted {
        assert!(tables.iter().any(|table| table.0 == name), "there is no table `{name}`");
    }
    for &(name, table) in tables {
        if wanted.is_empty() || wanted.iter().any(|one| one == name) {
            println!("\n## {name}\n");
            table();
        }
    }
}

/// The paths of the files in a folder of the corpora, sorted.
pub fn corpus_files(folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(format!("{}/{folder}", env!("CNF_CORPORA"))).unwrap();
    let path = |entry: std::fs::DirEntry| format!("{folder}/{}", entry.file_name().display());
    let mut paths: Vec<_> = entries.map(|entry| path(entry.unwrap())).collect();
    paths.sort();
    paths
}

pub fn corpus(path: &str) -> String {
    let path = format!("{}/{path}", env!("CNF_CORPORA"));
    String::from_utf8_lossy(&std::fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}")))
        .into_owned()
}
