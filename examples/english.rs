//! An ambiguous sentence with all its trees. With `dot` as its argument, it prints them for Graphviz.

use cnf_macro::grammar;
use cnf_runtime::{Error, Recognizer};

grammar! {
    #[grammar(input = words)]
    struct English;

    S -> NP VP;
    NP -> Determiner Noun | NP PP | "she";
    VP -> Verb NP | VP PP;
    PP -> Preposition NP;
    Determiner -> "a" | "the";
    Noun -> "heron" | "telescope";
    Verb -> "watched";
    Preposition -> "with";
}

fn main() -> Result<(), Error> {
    let sentence: Vec<&str> = "she watched the heron with a telescope".split(' ').collect();
    if std::env::args().nth(1).is_some_and(|argument| argument == "dot") {
        return English
            .parses(&sentence)?
            .try_for_each(|tree| tree.map(|tree| print!("{}", tree.dot())));
    }
    println!("{} readings", English.count(&sentence)?);
    if let Some(ambiguity) = English.ambiguity(&sentence)? {
        println!("they part at the {} {:?}", ambiguity.rule, sentence[ambiguity.span].join(" "));
    }
    for tree in English.parses(&sentence)? {
        print!("\n{}", tree?);
    }
    Ok(())
}
