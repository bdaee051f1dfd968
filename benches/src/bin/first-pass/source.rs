//! Real source code, with grammars that were written for ANTLR, beside the usual parser of each language.

use cnf_benches::measure::{heading, is_wanted, race, ratio, rounded, time};
use cnf_benches::{corpus, corpus_files, first};
use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use sqlparser::dialect::SQLiteDialect;
use std::hint::black_box;

grammar! { #[grammar(file = "$CNF_CORPORA/antlr/java8/Java8Parser.g4", start = "compilationUnit")] struct Java8; }
grammar! {
    #[grammar(file = "$CNF_CORPORA/antlr-trees/java/JavaParser.g4", start = "compilationUnit", allow(actions))]
    struct Java;
}
grammar! { #[grammar(file = "$CNF_CORPORA/antlr/c/C.g4", start = "compilationUnit")] struct C; }
grammar! { #[grammar(file = "$CNF_CORPORA/antlr/lua/Lua.g4")] struct Lua; }
grammar! { #[grammar(file = "$CNF_CORPORA/antlr/sqlite/SQLiteParser.g4", start = "parse")] struct Sqlite; }

/// The size of the one file.
const FILE_BYTES: usize = 10_000;

type Parser = Box<dyn FnMut(&str) -> bool>;

struct Language {
    name: &'static str,
    folder: &'static str,
    extension: &'static str,
    parse: fn(&str) -> bool,
    recognize: fn(&str) -> bool,
    peer_name: &'static str,
    /// Sets the peer up, which is not timed.
    peer: fn() -> Parser,
}

macro_rules! language {
    ($name:literal, $grammar:ident, $folder:literal, $extension:literal, $peer_name:literal, $peer:expr) => {
        Language {
            name: $name,
            folder: $folder,
            extension: $extension,
            parse: |text| black_box($grammar.parse(text)).is_ok(),
            recognize: |text| $grammar.recognize(text),
            peer_name: $peer_name,
            peer: || $peer,
        }
    };
}

const LANGUAGES: [Language; 5] = [
    language!(
        "Java 8",
        Java8,
        "source/java",
        ".java",
        "tree-sitter",
        tree_sitter(tree_sitter_java::LANGUAGE)
    ),
    language!(
        "Java, left-recursive",
        Java,
        "source/java",
        ".java",
        "tree-sitter",
        tree_sitter(tree_sitter_java::LANGUAGE)
    ),
    language!("C", C, "source/c", ".c", "tree-sitter", tree_sitter(tree_sitter_c::LANGUAGE)),
    language!("Lua", Lua, "lua", ".lua", "tree-sitter", tree_sitter(tree_sitter_lua::LANGUAGE)),
    language!("SQLite", Sqlite, "source/sql", "", "sqlparser", Box::new(parses_sql)),
];

fn tree_sitter(language: impl Into<tree_sitter::Language>) -> Parser {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.into()).unwrap();
    Box::new(move |text| black_box(parser.parse(text, None)).is_some())
}

fn parses_sql(text: &str) -> bool {
    black_box(sqlparser::parser::Parser::parse_sql(&SQLiteDialect {}, text)).is_ok()
}

impl Language {
    fn texts(&self) -> Vec<String> {
        let paths = corpus_files(self.folder).into_iter();
        paths.filter(|path| path.ends_with(self.extension)).map(|path| corpus(&path)).collect()
    }

    /// The file whose size is nearest to [`FILE_BYTES`].
    fn one_text(&self) -> String {
        self.texts().into_iter().min_by_key(|text| text.len().abs_diff(FILE_BYTES)).unwrap()
    }

    fn one_file_job(&self) -> String {
        format!("{}, one file", self.name)
    }

    fn side(&self, side: &str) -> Parser {
        match side {
            "parse" => Box::new(self.parse),
            "recognize" => Box::new(self.recognize),
            _ => (self.peer)(),
        }
    }
}

fn all_pass(parser: &mut Parser, texts: &[String]) -> bool {
    texts.iter().all(|text| parser(black_box(text)))
}

pub fn table() {
    heading(&[
        "Language",
        "Peer",
        "`parse`",
        "Ratio",
        "`recognize`",
        "Ratio",
        "`parse`, one file",
        "Ratio",
    ]);
    for language in LANGUAGES.iter().filter(|language| is_wanted(language.name)) {
        let seconds = |cost: Option<first::Cost>| cost.expect("every file is accepted").seconds;
        let [parse, recognize, peer] =
            first::costs(language.name, ["parse", "recognize", "peer"]).map(seconds);
        let [one, peers_one] =
            first::costs(&language.one_file_job(), ["parse", "peer"]).map(seconds);
        let cells = [(parse, peer), (recognize, peer), (one, peers_one)]
            .map(|(own, peer)| format!("{} | {}", time(own), ratio(peer / own)));
        println!("| {} | {} | {} |", language.name, language.peer_name, cells.join(" | "));
    }
}

/// Times the job of this name, if there is one.
pub fn first_pass(job: &str, side: &str) {
    for language in &LANGUAGES {
        let texts = match job {
            _ if job == language.name => language.texts(),
            _ if job == language.one_file_job() => vec![language.one_text()],
            _ => continue,
        };
        let mut parser = language.side(side);
        first::print_cost(|| all_pass(&mut parser, &texts));
    }
}

/// The same files again and again, in one process.
pub fn warm_table() {
    heading(&["Language", "`parse`, warm", "Ratio", "`recognize`, warm", "Ratio"]);
    for language in LANGUAGES.iter().filter(|language| is_wanted(language.name)) {
        let texts = language.texts();
        let [mut parse, mut recognize, mut peer] =
            ["parse", "recognize", "peer"].map(|side| language.side(side));
        let [parse, recognize, peer] = race([
            &mut || all_pass(&mut parse, &texts),
            &mut || all_pass(&mut recognize, &texts),
            &mut || all_pass(&mut peer, &texts),
        ]);
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let cells = [parse, recognize]
            .map(|own| format!("{} MB/s | {}", rounded(megabytes / own), ratio(peer / own)));
        println!("| {} | {} |", language.name, cells.join(" | "));
    }
}
