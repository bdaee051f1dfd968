//! Seeded inputs that do not repeat themselves.

use fastrand::Rng;

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..10)).map(|_| rng.lowercase()).collect()
}

fn joined(
    rng: &mut Rng,
    most: usize,
    separator: &str,
    mut part: impl FnMut(&mut Rng) -> String,
) -> String {
    (0..rng.usize(1..=most)).map(|_| part(rng)).collect::<Vec<_>>().join(separator)
}

/// Adds parts to `text` until it has about so many `bytes`.
fn fill(text: &mut String, bytes: usize, mut part: impl FnMut() -> String) {
    while text.len() < bytes {
        *text += &part();
    }
}

/// A mail of RFC 5322. A tenth of it is header fields.
pub fn mail(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let mut text = String::new();
    fill(&mut text, bytes / 10, || field(rng) + "\r\n");
    text += "\r\n";
    fill(
        &mut text,
        bytes,
        || if rng.usize(..6) == 0 { "\r\n".into() } else { prose(rng) + "\r\n" },
    );
    text
}

fn prose(rng: &mut Rng) -> String {
    joined(rng, 12, " ", |rng| match rng.usize(..24) {
        0 => format!("({})", word(rng)),
        1 => format!("\"{}\"", word(rng).to_uppercase()),
        2 => address(rng),
        3 => rng.u32(..3_000).to_string(),
        4..8 => word(rng) + pick(rng, &[",", ".", ":", ";", "?", "'s"]),
        _ => word(rng),
    })
}

fn address(rng: &mut Rng) -> String {
    format!("{}@{}", joined(rng, 2, ".", word), joined(rng, 3, ".", word))
}

fn mailbox(rng: &mut Rng) -> String {
    match rng.usize(..4) {
        0 => address(rng),
        1 => format!("\"{}, {}\" <{}>", word(rng), word(rng), address(rng)),
        2 => format!("{} ({})", address(rng), word(rng)),
        _ => format!("{} <{}>", joined(rng, 3, " ", word), address(rng)),
    }
}

fn date(rng: &mut Rng) -> String {
    let day = pick(rng, &["Mon", "Tue", "Wed", "Thu", "Fri"]);
    let month = pick(rng, &["Jan", "Apr", "Jul", "Nov"]);
    let clock = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let zone = pick(rng, &["+0000", "-0600", "+0100 (CET)", "GMT"]);
    format!("{day}, {} {month} {} {clock} {zone}", rng.u8(1..29), rng.u32(1990..2030))
}

fn field(rng: &mut Rng) -> String {
    let identifier = |rng: &mut Rng| format!("<{}@{}>", rng.u64(..), joined(rng, 3, ".", word));
    match rng.usize(..8) {
        0 => format!("{}: {}", pick(rng, &["From", "Sender", "Reply-To"]), mailbox(rng)),
        1 => format!("{}: {}", pick(rng, &["To", "Cc"]), joined(rng, 4, ",\r\n ", mailbox)),
        2 => format!("Date: {}", date(rng)),
        3 => format!("{}: {}", pick(rng, &["Subject", "Comments"]), prose(rng)),
        4 => format!("{}: {}", pick(rng, &["Message-ID", "References"]), identifier(rng)),
        5 => {
            let [from, by] = [0; 2].map(|_| joined(rng, 3, ".", word));
            format!(
                "Received: from {from} ({})\r\n\tby {by} with ESMTP;\r\n\t{}",
                word(rng),
                date(rng)
            )
        }
        _ => format!("X-{}: {}", word(rng), joined(rng, 2, "\r\n ", prose)),
    }
}

/// A SCIM filter that is one chain of comparisons, with `or` between them.
pub fn scim_chain(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let mut text = "title pr".to_owned();
    fill(&mut text, bytes, || {
        format!(
            " or {} {} \"{}\"",
            joined(rng, 2, ".", word),
            pick(rng, &["eq", "co", "sw"]),
            word(rng)
        )
    });
    text
}

/// A program for `tests/grammars/script.abnf`.
pub fn script(bytes: usize, seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut text = String::new();
    fill(&mut text, bytes, || statement(rng, 0));
    text
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let block = |rng: &mut Rng| {
        format!("{{\n{}{indent}}}", joined(rng, 4, "", |rng| statement(rng, depth + 1)))
    };
    let own = match rng.usize(if depth < 4 { 0..10 } else { 4..10 }) {
        0 => format!("fn {}({}) {}", word(rng), joined(rng, 3, ", ", word), block(rng)),
        1 => format!("if ({}) {}", expression(rng, 0), block(rng)),
        2 => format!("if ({}) {} else {}", expression(rng, 0), block(rng), block(rng)),
        3 => format!("while ({}) {}", expression(rng, 0), block(rng)),
        4 => format!("return {};", expression(rng, 0)),
        5 => format!("{}; # {}", operand(rng, 0), joined(rng, 6, " ", word)),
        6 | 7 => format!("let {} = {};", word(rng), expression(rng, 0)),
        _ => format!("{} {} {};", word(rng), pick(rng, &["=", "+=", "-="]), expression(rng, 0)),
    };
    format!("{indent}{own}\n")
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    const OPERATORS: [&str; 16] =
        ["||", "&&", "|", "^", "&", "==", "!=", "<", ">=", "<<", ">>", "+", "-", "*", "/", "%"];
    let mut text = operand(rng, depth);
    for _ in 0..rng.usize(..4 - depth.min(2)) {
        let blank = pick(rng, &[" ", " ", " ", ""]);
        text += &format!("{blank}{}{blank}{}", pick(rng, &OPERATORS), operand(rng, depth));
    }
    if rng.usize(..16) == 0 {
        text += &format!(" ? {} : {}", operand(rng, depth), operand(rng, depth));
    }
    text
}

fn operand(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, depth + 1);
    match rng.usize(if depth < 4 { 0..24 } else { 4..24 }) {
        0 => format!("({})", inner(rng)),
        1 => format!("{}({})", word(rng), joined(rng, 3, ", ", inner)),
        2 => format!("{}[{}]", word(rng), inner(rng)),
        3 => format!("[{}]", joined(rng, 3, ", ", inner)),
        4 => format!("{}{}", pick(rng, &["-", "!", "~"]), word(rng)),
        5 | 6 => format!("\"{}\"", joined(rng, 4, " ", word)),
        7..12 => rng.u32(..1_000).to_string(),
        _ => joined(rng, 2, ".", word),
    }
}
