//! Whole messages under the default limits.

mod rows;

use cnf_runtime::Recognizer;
use rows::{Row, Visitor, visit_all};

const MAX_CACHE_BYTES: usize = 16_000_000;

#[test]
fn every_message_is_accepted_whole_and_in_pieces_and_at_ten_times_its_size() {
    struct Accepts(usize);

    impl Visitor for Accepts {
        fn visit<G: Recognizer>(&mut self, row: Row<G>) {
            assert!(row.bytes() > 40_000, "{}", row.name);
            for text in &row.texts {
                let mut matcher = row.grammar.matcher();
                let pushed =
                    text.split_inclusive('\n').try_for_each(|line| matcher.push((row.input)(line)));
                assert_eq!((pushed, matcher.is_complete()), (Ok(()), true), "{}", row.name);
            }
            for text in row.texts.iter().chain(&row.tenfold()) {
                assert_eq!(row.grammar.check((row.input)(text)), Ok(()), "{}", row.name);
            }
            assert!(row.cache_bytes() < MAX_CACHE_BYTES, "{}", row.name);
            self.0 += 1;
        }
    }
    let mut accepts = Accepts(0);
    visit_all(&mut accepts);
    assert_eq!(accepts.0, 12);
}

#[test]
fn every_message_has_a_tree() {
    struct Parses;

    impl Visitor for Parses {
        fn visit<G: Recognizer>(&mut self, row: Row<G>) {
            // SCIM's operators have no precedence, so a long chain of them is cubic.
            for text in row.texts.iter().filter(|_| row.name != "scim-chain.txt") {
                let span = row.grammar.parse((row.input)(text)).map(|tree| tree.root().span());
                assert_eq!(span, Ok(0..text.len()), "{}", row.name);
            }
        }
    }
    visit_all(&mut Parses);
}

#[test]
fn damaged_messages_get_the_errors_that_cyk_gives() {
    struct Damages;

    impl Visitor for Damages {
        fn visit<G: Recognizer>(&mut self, row: Row<G>) {
            let mut rejected = 0;
            for (index, text) in row.texts.iter().cycle().take(60).enumerate() {
                let mut damaged: Vec<char> = text.chars().take(220).collect();
                let place = index * 37 % damaged.len();
                damaged[place] = ['(', '"', '\0', ' ', 'é', '\r', '}'][index % 7];
                let damaged = String::from_iter(damaged);
                let input = (row.input)(&damaged);
                let (ours, judge) = (row.grammar.check(input), row.grammar.cyk().check(input));
                assert_eq!(format!("{ours:?}"), format!("{judge:?}"), "{damaged:?}");
                rejected += usize::from(ours.is_err());
            }
            assert!(rejected > 8, "{}", row.name);
        }
    }
    visit_all(&mut Damages);
}
