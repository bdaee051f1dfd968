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

#[test]
fn a_fragment_keeps_its_grouping() {
    enum T {
        A,
        B,
        End,
    }
    macro_rules! ended {
        ($pattern:pat) => {
            grammar! { #[grammar(input = tokens(T))] struct Ended; S -> $pattern T::End; }
        };
    }
    ended!(T::A | T::B);
    assert!(Ended.recognize(&[T::A, T::End]) && Ended.recognize(&[T::B, T::End]));
    assert!(!Ended.recognize(&[T::A]));

    macro_rules! twice {
        ($number:expr) => {
            grammar! { #[grammar(input = tokens(i32))] struct Twice; S -> matches!(n if *n == $number * 2); }
        };
    }
    twice!(1 + 1);
    assert!(Twice.recognize(&[4]) && !Twice.recognize(&[3]));
}

#[test]
fn a_textbooks_shape_can_be_allowed() {
    grammar! { #[grammar(allow(textbook))] struct Repeated; E -> E+ T | T; T -> a; }
    assert!(Repeated.recognize("aa") && !Repeated.recognize("a+a"));
}
