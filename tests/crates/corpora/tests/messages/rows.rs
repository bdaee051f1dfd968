//! Whole messages and their grammars, as the RFCs print them. The benchmarks use these too.

use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use std::path::Path;

grammar! { #[grammar(file = "$CNF_CORPORA/rfc/rfc5322.abnf", start = "message")] struct Mail; }
grammar! { #[grammar(file = "$CNF_CORPORA/rfc/rfc5322.abnf", start = "address-list")] struct Addresses; }
grammar! {
    #[grammar(file = "$CNF_CORPORA/rfc/rfc3261.abnf", file = "$CNF_CORPORA/rfc/rfc3966.abnf")]
    #[grammar(start = "SIP-message", input = bytes)]
    struct Sip;
}
grammar! { #[grammar(file = "$CNF_CORPORA/rfc/rfc3501.abnf", start = "response", input = bytes)] struct Imap; }
grammar! { #[grammar(file = "$CNF_CORPORA/rfc/rfc5424.abnf", start = "SYSLOG-MSG", input = bytes)] struct Syslog; }
grammar! {
    #[grammar(file = "$CNF_CORPORA/rfc/rfc5545.abnf", file = "$CNF_CORPORA/rfc/rfc3986.abnf")]
    #[grammar(file = "$CNF_CORPORA/rfc/rfc3629.abnf", file = "$CNF_CORPORA/rfc/rfc6838.abnf")]
    #[grammar(file = "$CNF_CORPORA/rfc/rfc5646.abnf", start = "icalstream", input = bytes)]
    struct Calendar;
}
grammar! {
    #[grammar(file = "$CNF_CORPORA/rfc/rfc6350.abnf", file = "$CNF_CORPORA/rfc/rfc3986.abnf")]
    #[grammar(file = "$CNF_CORPORA/rfc/rfc3629.abnf", file = "$CNF_CORPORA/rfc/rfc5646.abnf")]
    #[grammar(start = "vcard-entity", input = bytes)]
    struct Card;
}
grammar! {
    #[grammar(file = "$CNF_CORPORA/rfc/rfc7644.abnf", file = "$CNF_CORPORA/rfc/rfc8259.abnf")]
    #[grammar(file = "$CNF_CORPORA/rfc/rfc3986.abnf", start = "FILTER")]
    struct Scim;
}
grammar! {
    #[grammar(file = "$CNF_CORPORA/rfc/rfc7950.abnf", file = "$CNF_CORPORA/rfc/rfc3986.abnf")]
    #[grammar(start = "module-stmt")]
    struct Yang;
}
grammar! { #[grammar(file = "$CNF_CORPORA/messages/cddl.abnf", start = "cddl")] struct Cddl; }

/// A grammar and the texts that it accepts.
pub struct Row<G: Recognizer> {
    pub name: &'static str,
    pub grammar: G,
    pub texts: Vec<String>,
    pub input: for<'a> fn(&'a str) -> G::Input<'a>,
}

pub trait Visitor {
    fn visit<G: Recognizer>(&mut self, row: Row<G>);
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// A file as one text, or each file of a folder.
fn whole(name: &str) -> Vec<String> {
    let path = Path::new(env!("CNF_CORPORA")).join("messages").join(name);
    if !name.ends_with('/') {
        return vec![read(&path)];
    }
    let mut paths: Vec<_> = path.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(paths.len(), 33, "{name}");
    paths.sort();
    paths.iter().map(|path| read(path)).collect()
}

fn lines(name: &str) -> Vec<String> {
    whole(name)[0].lines().map(String::from).collect()
}

pub fn visit_all(visitor: &mut impl Visitor) {
    macro_rules! row {
        ($name:literal, $texts:ident, $grammar:ident, $input:expr) => {
            visitor.visit(Row {
                name: $name,
                grammar: $grammar,
                texts: $texts($name),
                input: $input,
            })
        };
    }
    row!("mail-body.txt", whole, Mail, |text| text);
    row!("mail-headers.txt", whole, Mail, |text| text);
    row!("addresses.txt", lines, Addresses, |text| text);
    row!("sip-headers.txt", whole, Sip, str::as_bytes);
    row!("imap-flags.txt", whole, Imap, str::as_bytes);
    row!("imap-literals.txt", whole, Imap, str::as_bytes);
    row!("syslog.txt", lines, Syslog, str::as_bytes);
    row!("ical.txt", whole, Calendar, str::as_bytes);
    row!("vcard.txt", whole, Card, str::as_bytes);
    row!("scim-chain.txt", whole, Scim, |text| text);
    row!("yang/", whole, Yang, |text| text);
    row!("cddl/", whole, Cddl, |text| text);
}

impl<G: Recognizer> Row<G> {
    pub fn bytes(&self) -> usize {
        self.texts.iter().map(String::len).sum()
    }

    /// Ten times the input. One long text gets more of the part that repeats in it.
    pub fn tenfold(&self) -> Vec<String> {
        let [text] = &self.texts[..] else { return vec![self.texts.clone(); 10].concat() };
        let start = text.len() / 4;
        let end = text.rfind(&text[start..start + 200]).unwrap();
        assert!(end > start, "{} does not repeat", self.name);
        let more = text[start..end].repeat(9 * text.len() / (end - start));
        vec![[&text[..start], &more, &text[start..]].concat()]
    }

    /// The bytes that the lazy DFA holds for this thread.
    pub fn cache_bytes(&self) -> usize {
        self.grammar.__caches().map_or(0, |caches| caches.inspect(|cache| cache.usage().0))
    }
}
