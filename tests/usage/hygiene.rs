use cnf_macro::grammar;
use cnf_runtime::Recognizer;

#[allow(dead_code, non_camel_case_types)]
mod crowded {
    struct Option;
    struct Result;
    struct Some;
    struct str;
    struct bool;
    struct input;
    struct Engine;
    mod core {}
    mod std {}
    mod cnf_runtime {}

    cnf_macro::grammar! {
        /// The attributes carry over.
        #[derive(Debug, PartialEq)]
        pub(crate) struct Inside;
        /// So may those of a rule be doc comments.
        S -> 'a' S | true | Self | r#fn;
        true -> 't'; Self -> 's'; r#fn -> 'f';
    }
}

#[test]
fn beside_items_with_the_names_of_the_prelude() {
    assert_eq!(crowded::Inside, crowded::Inside);
    let tree = crowded::Inside.parse("at").unwrap();
    let (_, last) = tree.walk().last().unwrap();
    assert_eq!(
        (last.rule(), last.rule().to_string()),
        (crowded::InsideRule::r#true, "true".to_owned())
    );
}

macro_rules! repeated {
    ($(#[$attribute:meta])* $visibility:vis $name:ident, $rule:ident, $letter:literal, $start:expr, $($rest:tt)*) => {
        grammar! {
            $(#[$attribute])*
            #[grammar(start = $start)]
            $visibility struct $name;
            $rule -> $letter $rule | $($rest)*
        }
    };
}

repeated!(#[doc = "Made by a macro."] #[grammar(engine = "cyk")] pub Xs, List, 'x', "List", ε);

#[test]
fn inside_macro_rules() {
    repeated!(Ys, List, "yy", "List", '!'+);
    assert!(Xs.recognize("xx") && Ys.recognize("yyyy!!") && !Ys.recognize("y!"));
}

mod renamed {
    pub use cnf_runtime as runtime;
}

grammar! { #[cfg(any())] struct Either; S -> a }
grammar! {
    #[cfg(all())]
    #[grammar(crate = self::renamed::runtime, rules = Part)]
    struct Either;
    S -> b
}

#[test]
fn conditions_and_other_names() {
    assert_eq!(Either.parse("b").unwrap().root().rule(), Part::S);
}
