//! RFC 3986's `URI` as a regular expression.

use regex::bytes::RegexBuilder;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

/// Its two groups are the host and the port.
fn pattern() -> String {
    let (plain, escape, group) =
        (r"A-Za-z0-9\-._~!$&'()*+,;=", "%[0-9A-Fa-f]{2}", "[0-9A-Fa-f]{1,4}");
    let any = |more: &str| format!("(?:[{plain}{more}]|{escape})");
    let octet = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
    let last = format!(r"(?:{group}:{group}|{octet}(?:\.{octet}){{3}})");
    let mut forms = vec![format!("(?:{group}:){{6}}{last}")];
    for before in 0..8 {
        let head = if before == 0 {
            String::new()
        } else {
            format!("(?:(?:{group}:){{0,{}}}{group})?", before - 1)
        };
        forms.push(match before {
            0..6 => format!("{head}::(?:{group}:){{{}}}{last}", 5 - before),
            6 => format!("{head}::{group}"),
            _ => format!("{head}::"),
        });
    }
    let host =
        format!(r"(?:\[(?:{}|[vV][0-9A-Fa-f]+\.[{plain}:]+)\]|{}*)", forms.join("|"), any(""));
    let (user, segment, path, query) = (any(":"), any(":@"), any(":@/"), any(":@/?"));
    format!(
        r"[A-Za-z][A-Za-z0-9+\-.]*:(?://(?:{user}*@)?({host})(?::([0-9]*))?(?:/{path}*)?|/?(?:{segment}{path}*)?)(?:\?{query}*)?(?:#{query}*)?\z"
    )
}

/// The lengths of the host and the port, by the regex crate: on bytes, and into slots that it reuses.
pub fn host_and_port() -> impl FnMut(&str) -> usize {
    let regex = RegexBuilder::new(&format!("^{}", pattern())).unicode(false).build().unwrap();
    let mut slots = regex.capture_locations();
    move |text| match regex.captures_read(&mut slots, text.as_bytes()) {
        Some(_) => {
            (1..3).filter_map(|group| slots.get(group)).map(|(start, end)| end - start).sum()
        }
        None => 0,
    }
}

/// As a minimized, anchored dense DFA of regex-automata.
pub fn uri() -> impl Fn(&str) -> bool {
    let config = dense::Config::new().start_kind(StartKind::Anchored).minimize(true);
    let dfa = dense::Builder::new().configure(config).build(&pattern()).unwrap();
    move |text| {
        dfa.try_search_fwd(&Input::new(text).anchored(Anchored::Yes).earliest(true))
            .unwrap()
            .is_some()
    }
}
