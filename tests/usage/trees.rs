use cnf_macro::grammar;
use cnf_runtime::Recognizer;

/// The input with brackets round each node that has children.
fn bracketed<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: &G, text: &str) -> String {
    grammar.parse(text).unwrap().fold(|node, parts| {
        let (mut shown, mut offset) = (String::new(), node.span().start);
        for (child, part) in node.children().zip(parts) {
            shown += &format!("{}{part}", &text[offset..child.span().start]);
            offset = child.span().end;
        }
        shown += &text[offset..node.span().end];
        if node.children().next().is_some() { format!("({shown})") } else { shown }
    })
}

#[test]
fn unit_rules_and_empty_derivations_stay_and_groups_go() {
    grammar! { struct Call; S -> Name '(' (Arg (',' Arg)*)? ')' End; Arg -> Name; Name -> 'a'..='z'; End -> ';' | ε }
    let tree = Call.parse("f(x,y)").unwrap();
    let shown = "S 0..6\n  Name 0..1 \"f\"\n  Arg 2..3\n    Name 2..3 \"x\"\n  Arg 4..5\n    Name 4..5 \"y\"\n  End 6..6 \"\"\n";
    assert_eq!(tree.to_string(), shown);
    let end = tree.root().children().last().unwrap();
    assert_eq!((end.rule(), end.alternative()), (CallRule::End, 1));
}

#[test]
fn by_default_the_first_alternative_wins_and_the_left_takes_most() {
    assert_eq!(
        bracketed(&grammar! { E -> E '+' E | E '*' E | n }, "n*n+n+n*n"),
        "(((n*n)+n)+(n*n))"
    );
    let words = grammar! { S -> W*; W -> ('a'..='z')+ };
    assert_eq!(words.parse("abc").unwrap().root().children().count(), 1);
}

#[test]
fn precedence_steers_the_tree_and_keeps_the_language() {
    grammar! {
        #[grammar(skip = "Blank")]
        struct Arithmetic;
        E -> '0'..='9' | #[right(4)] E '^' E | #[right(3)] '-' E;
        E -> #[left(2)] E '*' E | #[left(1)] E '+' E | #[left(1)] E '-' E;
        Blank -> ' ';
    }
    assert_eq!(bracketed(&Arithmetic, "1-2+3-4"), "(((1-2)+3)-4)");
    assert_eq!(bracketed(&Arithmetic, "1 + 2*-3^4^5"), "(1 + (2*(-(3^(4^5)))))");
    assert_eq!(bracketed(&Arithmetic, "-1--2^-3*4"), "((-1)-((-(2^(-3)))*4))");
    assert_eq!(Arithmetic.count("1+2*3").unwrap().to_u64(), Some(2));
}

#[test]
fn a_loose_prefix_or_postfix_takes_a_tighter_operator_in() {
    let arrows = grammar! { E -> #[right(1)] 'a'..='z' "=>" E | #[left(2)] E '+' E | 'a'..='z' };
    assert_eq!(bracketed(&arrows, "a+x=>b+c"), "(a+(x=>(b+c)))");
    let postfix =
        grammar! { E -> #[left(1)] E '?' | #[left(2)] E '+' E | #[left(3)] E '*' E | 'a'..='z' };
    assert_eq!(bracketed(&postfix, "a+b?*c"), "(((a+b)?)*c)");
    let first = postfix.parses("a+b?*c").unwrap().next().unwrap();
    assert_eq!(first, postfix.parse("a+b?*c"));
}

#[test]
fn keep_leaves_the_root_and_the_named_rules() {
    grammar! {
        #[grammar(keep("Key", "Number"))]
        struct Pairs;
        S -> Pair % ',';
        Pair -> Key '=' (Number | '(' S ')');
        Key -> Letter+;
        Letter -> 'a'..='z';
        Number -> ('0'..='9')*;
    }
    let tree = Pairs.parse("ab=(c=),d=1").unwrap();
    let shown = "S 0..11\n  Key 0..2 \"ab\"\n  Key 4..5 \"c\"\n  Number 6..6 \"\"\n  Key 8..9 \"d\"\n  Number 10..11 \"1\"\n";
    assert_eq!(tree.to_string(), shown);
}

#[test]
fn find_looks_below_a_node_in_preorder() {
    grammar! { struct Lists; List -> '(' (List | Atom)* ')'; Atom -> 'a'..='z' }
    let tree = Lists.parse("(()((a))b)").unwrap();
    assert_eq!(tree.root().find(ListsRule::Atom).unwrap().text(), "a");
    let empty = tree.root().find(ListsRule::List).unwrap();
    assert_eq!(empty.text(), "()");
    assert!(empty.find(ListsRule::List).is_none() && empty.find(ListsRule::Atom).is_none());
}

#[test]
fn the_dangling_else_goes_either_way() {
    assert_eq!(
        bracketed(&grammar! { S -> #[left(2)] i S e S | #[left(1)] i S | x }, "iixex"),
        "(i(ixex))"
    );
    assert_eq!(
        bracketed(&grammar! { S -> #[left(1)] i S e S | #[left(2)] i S | x }, "iixex"),
        "(i(ix)ex)"
    );
}

#[test]
fn the_count_for_200_letters_is_a_catalan_number() {
    let catalan_199 = "129013158064429114001222907669676675134349530552728882499810\
        851598901419013348319045534580850847735528275750122188940";
    assert_eq!(
        grammar! { S -> S S | 'a' }.count(&"a".repeat(200)).unwrap().to_string(),
        catalan_199
    );
}

#[test]
fn parses_come_lazily_even_without_end() {
    assert_eq!(grammar! { S -> S S | a }.parses(&"a".repeat(300)).unwrap().take(3).count(), 3);
    let cycle = grammar! { S -> S | a };
    let sizes = cycle.parses("a").unwrap().take(4).map(|tree| tree.unwrap().walk().count());
    assert_eq!(sizes.collect::<Vec<_>>(), [1, 2, 3, 4]);
}

#[test]
fn an_ambiguity_inside_a_group_is_that_of_its_rule() {
    grammar! { struct Padded; S -> '<' Pad '>'; Pad -> ' '* ' '* }
    let ambiguity = Padded.ambiguity("<  >").unwrap().unwrap();
    assert_eq!((ambiguity.rule, ambiguity.span), (PaddedRule::Pad, 1..3));
}

#[test]
fn a_long_right_recursive_list_fits_the_default_work() {
    let (list, text) =
        (grammar! { L -> Item ',' L | Item; Item -> a+ }, "aa,".repeat(50_000) + "a");
    assert_eq!(list.parse(&text).unwrap().walk().count(), 100_002);
}

#[test]
fn graphviz_gets_text_as_text() {
    let dot = grammar! { S -> '"' '\\' "&lt;" }.parse("\"\\&lt;").unwrap().dot().to_string();
    assert!(dot.contains(r#"label="\"\\\"\\\\&amp;lt;\""]"#), "{dot}");
}

#[test]
fn a_long_leaf_is_whole_and_in_strings_that_graphviz_takes() {
    let (grammar, text) = (grammar! { S -> 'é'* }, "é".repeat(20_000));
    let dot = grammar.parse(&text).unwrap().dot().to_string();
    assert_eq!(dot.matches('é').count(), 20_000);
    assert!(dot.split('"').all(|string| string.len() < 16_384));
}
