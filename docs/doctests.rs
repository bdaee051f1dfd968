//! Compiles and runs the Rust blocks of the README and the manual as tests.

#[cfg(doctest)]
macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

#[cfg(doctest)]
pages! {
    readme: "../README.md",
    architecture: "architecture.md",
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
