//! The runtime has no dependencies, so its table of widths is judged here.

use cnf_runtime::__builder::Snippet;
use unicode_width::UnicodeWidthChar;

#[test]
fn the_caret_allows_for_every_wide_character() {
    let shown = |character: char| {
        let line = format!("{character}x");
        let snippet = Snippet::new(line.as_bytes(), line.len() - 1..line.len()).to_string();
        let caret = snippet.lines().last().unwrap().find('^').unwrap();
        snippet.contains(&line).then_some(caret)
    };
    let narrow = shown('a').unwrap();
    let wrong: Vec<_> = ('\u{A0}'..='\u{3FFFF}')
        // The crate widens this Khmer letter by a rule of its own; Unicode has it narrow.
        .filter(|&character| character != '\u{17A4}')
        // One that is escaped has no width of its own.
        .filter_map(|character| Some((character, shown(character)?)))
        .filter(|&(character, caret)| {
            character.width() != Some(0) && (caret > narrow) != (character.width() == Some(2))
        })
        .collect();
    assert_eq!(wrong, []);
}
