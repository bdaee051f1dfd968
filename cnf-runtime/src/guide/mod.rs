//! The manual, with one module for each page. Start with [`rules`].
//!
//! | Page | Topic |
//! |---|---|
//! | [`rules`] | The rule syntax, options, several start rules, and kinds of input |
//! | [`lexer`] | Keywords, names and comments, for programming and query languages |
//! | [`values`] | Types and actions: from a grammar to an AST |
//! | [`files`] | Naming and combining grammar files |
//! | [`notations`] | RFCs, ABNF, EBNF, ANTLR, textbooks, BNF, NLTK and Forlan |
//! | [`engines`] | The pushdown automaton, the lazy DFA, GLR and CYK; use in `no_std` and `const` |
//! | [`results`] | Errors, trees, counts and prefixes |
//! | [`conversion`] | Chomsky normal form, pass by pass, and the `cnf-grammar` library |
//! | [`command_line`] | `cargo cnf` |
//! | [`limits`] | Every limit, and what happens when it is exceeded |
//! | [`performance`] | Speed, memory and build time |
//! | [`glossary`] | The meaning of each term |
//!
//! Paths such as `examples/tokens.rs` refer to the repository of cnf.

// A page links to another page by reference, as in `[the work limit][limits#inputs]`, and ends with
// definitions that lead to the Markdown files. Markdown takes the first definition of a label, so
// those of `links.txt`, which come before the page, redirect the links to these modules. A new label
// needs a line there, and `.ci/package` fails without it. A heading whose id rustdoc reserves, such as
// `fields`, gets a suffix.
//
// rustdoc copies no images, so the picture is a data URL: `base64 -w0 docs/triangle.svg`.
macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {$(
        #[doc = concat!(
            include_str!("links.txt"),
            "[triangle]: data:image/svg+xml;base64,",
            include_str!("triangle.base64"),
            "\n\n",
            include_str!(concat!("../../docs/", $file)),
        )]
        pub mod $name {}
    )*};
}

pages! {
    command_line: "command-line.md",
    conversion: "conversion.md",
    engines: "engines.md",
    files: "files.md",
    glossary: "glossary.md",
    lexer: "lexer.md",
    limits: "limits.md",
    notations: "notations.md",
    performance: "performance.md",
    results: "results.md",
    rules: "rules.md",
    values: "values.md",
}
