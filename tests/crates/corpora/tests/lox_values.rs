//! The Lox example against the benchmarks' rust-peg parser.

#[path = "../../../../examples/lox"]
mod lox {
    pub mod ast;
    pub mod parser;
}
#[path = "../../../../benches/src/peers/lox_ast.rs"]
mod peer;

use lox::parser::Lox;

#[test]
fn the_ast_is_that_of_rust_peg() {
    assert!(include_str!("../../../../examples/lox/parser.rs").lines().count() <= 55);
    for (folder, count, is_valid) in [("valid", 222, true), ("invalid", 34, false)] {
        let files = std::fs::read_dir(format!("{}/lox/{folder}", env!("CNF_CORPORA"))).unwrap();
        let files: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
        assert_eq!(files.len(), count);
        for file in files {
            let text = std::fs::read_to_string(&file).unwrap();
            let ast = Lox.value(&text).ok();
            assert_eq!(ast.is_some(), is_valid, "{file:?}");
            assert_eq!(ast, peer::program(&text), "{file:?}");
        }
    }
}
