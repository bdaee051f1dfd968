//! The ABNF in the text of an RFC.

use crate::{file, is_guessed, is_read, is_refused, verdicts};
use cnf_grammar::{Format, Reader};

fn rfc(text: &str) -> Reader {
    file(Format::Rfc, text)
}

fn with_appendix(appendix: &str) -> Reader {
    rfc(&format!("2.  Syntax\n\n   ref = \"ref:\" place\n   place = 1*ALPHA\n\n{appendix}"))
}

#[test]
fn the_body_wins_over_an_appendix_that_is_no_part_of_the_standard() {
    let rules = "   ref = \"ref:\" place\n   place = 1*ALPHA / 1*DIGIT\n";
    for heading in [
        "Appendix B.  Collected Nonstandard Rules",
        "Appendix B.  Collected Rules\n\n   These rules are not\n   normative.",
        "Appendix B.  Non-Standard Variations\n\nB.1.  Numbers",
    ] {
        let reader = with_appendix(&format!("{heading}\n\n{rules}"));
        is_guessed(reader, "ref:a", "ref:1", (4, 4), "that of line 4 is taken");
    }
    let later = format!("Appendix A.  Nonstandard Uses\n\nAppendix B.  Collected ABNF\n\n{rules}");
    verdicts(with_appendix(&later), "ref:1", "ref:");
}

#[test]
fn a_nonstandard_appendix_adds_nothing_unless_the_start_is_in_it() {
    let appendix = "Appendix B.  Nonstandard Rules\n\n   loose = ref\n   place =/ 1*DIGIT\n";
    is_guessed(with_appendix(appendix), "ref:a", "ref:1", (4, 4), "without what line 9 adds");
    is_read(with_appendix(appendix).start("loose"), "ref:a¦ref:1", "ref:");
}

#[test]
fn a_defined_name_after_a_comment_is_a_part_of_the_rule() {
    let card = |comment: &str| {
        rfc(&format!("card = \"<\"\n{comment}\n         holder\n         \">\"\nholder = ALPHA"))
    };
    is_read(card("      ; the next part is required\n      ;"), "<a>", "<>");
    is_read(card("      ; The next part is required."), "<a>", "<>");
    is_guessed(
        card("      ; then comes the"),
        "<a>",
        "<>",
        (3, 10),
        "not as the rest of the comment",
    );
}

#[test]
fn examples_and_formulas_are_no_rules() {
    let text = "   tone = \"t=\" 1*DIGIT\n\n   For example:\n\n   s=Weekly call\n\n   where\n\n   \
                mean = Total Time / Number of Calls\n\n   rate = Bytes Sent / Elapsed Time\n";
    let excerpt = rfc(text).excerpts().0.concat();
    let rules: Vec<_> = excerpt.lines().filter(|line| !line.starts_with(';')).collect();
    assert_eq!(rules, ["tone = \"t=\" 1*DIGIT"], "{excerpt}");
    assert!(
        excerpt.contains("; line 9: `mean` is left out, as it reads as an example"),
        "{excerpt}"
    );
    let formula_first = "mean = Total Time / Number of Calls\n\ntone = DIGIT";
    is_read(rfc(formula_first), "1", "a");
    let imported = rfc("address = mailbox / group\n").excerpts().0.concat();
    assert_eq!(imported, "address = mailbox / group\n");
}

#[test]
fn an_addition_to_a_rule_of_another_rfc_counts_as_undefined() {
    let text = "verb =/ \"PAUSE\" / \"RESUME\"\nverb =/ \"STOP\"";
    is_refused(rfc(text), (1, 1), "no file defines");
    is_read(rfc(text).allow_undefined(), "pause¦STOP", "PLAY");
}

#[test]
fn a_prose_value_may_wrap() {
    let text =
        "label = \"#\" 1*glyph\nglyph = <any printable character other\n         than | or x=y>";
    is_refused(rfc(text), (2, 9), "prose value");
    is_read(rfc(text).rules("inline", "glyph -> '!'..='~';"), "#a!", "# ");
    let open = "a = <never closed\nb = \">\"";
    is_refused(file(Format::Abnf, open), (1, 5), "the closing `>` is missing");
}

#[test]
fn a_right_side_that_is_only_a_comment_is_prose() {
    let text = "entry = \"id\" / stamp\nstamp = ; see the calendar\n        ; standard\nx = \"x\"";
    for format in [Format::Rfc, Format::Abnf] {
        is_refused(file(format, text), (2, 9), "prose value");
        is_read(file(format, text).rules("inline", "stamp -> '0';"), "id¦0", "");
        is_read(file(format, text).file("other", Format::Abnf, "stamp = DIGIT"), "id¦7", "");
    }
}

#[test]
fn ranges_and_counts_of_older_dialects() {
    for range in
        ["%x41-%x46", "%x41..%x46", "%x41..46", "%d65 - %d70", "\"A\"..\"F\"", "\"A\"-\"F\""]
    {
        for format in [Format::Rfc, Format::Abnf] {
            let reader = file(format, &format!("a = \"<\"\n    {range} \">\""));
            is_guessed(reader, "<A>¦<C>¦<F>", "<G>¦<a>", (2, 5), "read as `%x41-46`");
        }
    }
    is_guessed(rfc("pair = 2 * (DIGIT)"), "12¦123", "1", (1, 8), "`2*`, and not as an exact count");
    is_guessed(rfc("few = 1 * 2 DIGIT"), "1¦12", "123", (1, 7), "`1*2`");
    is_refused(rfc("a = %x46-%x41"), (1, 5), "reversed");
    is_refused(rfc("a = \"ab\"..\"cd\""), (1, 9), "found `.`");
}

#[test]
fn a_fault_in_the_first_rule_does_not_move_the_start_in_silence() {
    let text = "code = low / high é\nlow = \"l\"\nhigh = \"h\"";
    is_guessed(rfc(text), "l", "h", (2, 1), "and not `code` on line 1");
    is_read(rfc(text).start("low"), "l", "h");
    is_refused(rfc(text).start("code"), (1, 19), "found `é`");
}

#[test]
fn a_line_under_a_trailing_comment_names_both_readings() {
    let text = "s = \"a\"  ; the default is\n           \"none\"";
    is_guessed(rfc(text), "anone", "a", (2, 12), "not as the rest of the comment");
    let text = "s = \"a\"  ; followed by a\n         t\nt = \"b\"";
    is_guessed(rfc(text), "ab", "a", (2, 10), "not as the rest of the comment");
}
