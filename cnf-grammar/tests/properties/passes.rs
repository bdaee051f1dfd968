use crate::for_seeds;
use crate::random::{Shape, all_strings};
use crate::reference::{LETTERS, Rules};
use cnf_grammar::{Format, Grammar, Method, Pass, Reader, Symbol};

const PASSES: [Pass; 13] = {
    use Pass::*;
    [
        Start,
        Term,
        Bin,
        BinUnshared,
        Del,
        Unit,
        UnitReach,
        Merge,
        Equal,
        Gen,
        Reach,
        Redundant,
        ForlanNames,
    ]
};

/// The strings up to length 5, with the empty one first.
fn language(rules: &Rules) -> Vec<bool> {
    all_strings(&LETTERS[..2], 5).iter().map(|input| rules.accepts(input)).collect()
}

fn keeps_its_contract(pass: Pass, after: &Grammar) -> bool {
    let all = |test: &dyn Fn(&[Symbol]) -> bool| {
        after.productions().iter().all(|production| test(&production.right))
    };
    let covers = |members: Vec<_>| {
        after.nonterminals().all(|one| one == after.start() || members.contains(&one))
    };
    let no_units = || all(&|right| !matches!(right, [Symbol::Nonterminal(_)]));
    match pass {
        Pass::Start => all(&|right| !right.contains(&Symbol::Nonterminal(after.start()))),
        Pass::Term => all(&|right| {
            right.len() < 2 || right.iter().all(|one| matches!(one, Symbol::Nonterminal(_)))
        }),
        Pass::Bin | Pass::BinUnshared => all(&|right| right.len() <= 2),
        Pass::Del => after.nullable().iter().all(|&one| one == after.start()),
        Pass::Unit => no_units(),
        Pass::UnitReach => no_units() && covers(after.reachable()),
        Pass::Merge => {
            let pairs: Vec<_> = after.unit_pairs().collect();
            pairs.iter().all(|&(from, to)| from == to || !pairs.contains(&(to, from)))
        }
        Pass::Gen => covers(after.generating()),
        Pass::Reach => covers(after.reachable()),
        Pass::ForlanNames => after.nonterminals().all(|one| after.name(one).starts_with('<')),
        _ => after.apply(pass).unwrap().productions() == after.productions(),
    }
}

#[test]
fn each_pass_keeps_the_language_and_its_contract_in_any_order() {
    for_seeds(250, |rng| {
        let rules = Shape::tiny(rng).grammar(rng);
        let (mut grammar, mut wanted): (Grammar, _) =
            (rules.to_string().parse().unwrap(), language(&rules));
        for _ in 0..6 {
            let pass = PASSES[rng.usize(..PASSES.len())];
            grammar = grammar.apply(pass).unwrap();
            let found = language(&Rules::of(&grammar));
            wanted[0] &= pass != Pass::Del || found[0];
            assert_eq!(found, wanted, "{pass} on\n{rules}");
            assert!(keeps_its_contract(pass, &grammar), "{pass} on\n{rules}gave\n{grammar}");
        }
    });
}

#[test]
fn every_method_gives_true_cnf_with_the_original_language() {
    for_seeds(150, |rng| {
        let rules = Shape::tiny(rng).grammar(rng);
        let grammar: Grammar = rules.to_string().parse().unwrap();
        for &method in Method::ALL {
            let (cnf, mut wanted) = (grammar.convert(method).unwrap(), language(&rules));
            wanted[0] &= method.keeps_empty_string();
            assert!(cnf.is_cnf(), "{method} on\n{rules}");
            assert_eq!(language(&Rules::of(&cnf)), wanted, "{method} on\n{rules}");
            assert_eq!(grammar.trace(method).unwrap().result().to_string(), cnf.to_string());
        }
    });
}

#[test]
fn every_notation_reads_back() {
    for_seeds(150, |rng| {
        let rules = Shape::tiny(rng).grammar(rng);
        let original: Grammar = rules.to_string().parse().unwrap();
        let converted = original.convert(Method::ALL[rng.usize(..Method::ALL.len())]).unwrap();
        for grammar in [converted.rename_canonically(), converted, original] {
            let texts = [
                (Format::Grammar, grammar.to_string()),
                (Format::Forlan, grammar.to_forlan().unwrap()),
                (Format::Nltk, grammar.to_nltk().unwrap()),
            ];
            for (format, text) in texts {
                let read_back = Reader::new().file("printed", format, text.clone()).read().unwrap();
                assert_eq!(
                    language(&Rules::of(&read_back)),
                    language(&Rules::of(&grammar)),
                    "{text}"
                );
                assert!(read_back.is_cnf() || !grammar.is_cnf(), "{text}");
            }
        }
    });
}
