//! Cuts a text into tokens, in a given dialect.

use super::class::{self, Bracketed};
use super::comments::{self, BlockComments};
use super::dialect::{Dialect, is_in_word};
use super::strings;
use crate::diagnostic::Diagnostic;
use crate::epsilon::is_epsilon;
use crate::read::extended::Mark;
use crate::read::scanner::{Scanner, is_blank, single_spaced};
use crate::span::Span;
use crate::syntax::ExprKind;

pub(super) enum Kind<'t> {
    Word(&'t str),
    /// With the text between its brackets.
    Class(&'t str, ExprKind),
    Mark(Mark),
    /// The text of a comment in brackets, which may be all that a rule says.
    Comment(&'t str),
    /// A comment after `//`, which in ISO 14977 would be two bars.
    SlashComment,
    Define,
    Terminator,
    /// `@terminals` or `<?TOKENS?>`, after which come the tokens.
    Terminals,
    /// `@pass`, before what is skipped.
    Pass,
    /// A warning about the token that comes next.
    Guess(Diagnostic),
    Fault(Diagnostic),
}

impl Kind<'_> {
    /// Whether it is no part of the syntax of a rule.
    pub fn is_aside(&self) -> bool {
        matches!(self, Self::Comment(_) | Self::SlashComment | Self::Guess(_))
    }

    fn item(kind: ExprKind) -> Self {
        Self::Mark(Mark::Item(kind))
    }
}

pub(super) struct Token<'t> {
    pub kind: Kind<'t>,
    pub span: Span,
}

impl Token<'_> {
    pub fn spelling<'t>(&self, text: &'t str) -> &'t str {
        &text[self.span.start..self.span.end]
    }
}

pub(super) struct Cutter<'t> {
    scanner: Scanner<'t>,
    dialect: Dialect,
    tokens: Vec<Token<'t>>,
    block_comments: BlockComments,
    /// Whether a rule has had a number.
    is_numbered: bool,
    /// Whether the last token that is no aside ends an item, so that a repeat can follow.
    is_after_item: bool,
    /// Whether all tokens so far are asides.
    is_at_start: bool,
}

impl<'t> Cutter<'t> {
    pub fn new(scanner: Scanner<'t>, dialect: Dialect) -> Self {
        Self {
            scanner,
            dialect,
            tokens: Vec::new(),
            block_comments: BlockComments::default(),
            is_numbered: false,
            is_after_item: false,
            is_at_start: true,
        }
    }

    pub fn all(mut self) -> Vec<Token<'t>> {
        while self.advance() {}
        self.tokens
    }

    /// How the arrow of the first rule is spelt.
    pub fn first_arrow(mut self) -> Option<&'t str> {
        while self.advance() {
            if let Some(arrow @ Token { kind: Kind::Define, .. }) = self.tokens.last() {
                return Some(arrow.spelling(self.scanner.text));
            }
        }
        None
    }

    /// Reads a token, a comment or a note. False at the end of the text.
    fn advance(&mut self) -> bool {
        self.scanner.take_while(is_blank);
        let start = self.scanner.offset;
        let Some(next) = self.scanner.peek() else { return false };
        let kind = self.token(next).unwrap_or_else(|error| {
            self.scanner.skip_line();
            Some(Kind::Fault(error))
        });
        if let Some(kind) = kind {
            if !kind.is_aside() {
                self.is_at_start = false;
                self.is_after_item = matches!(
                    kind,
                    Kind::Word(_)
                        | Kind::Class(..)
                        | Kind::Mark(Mark::Item(_) | Mark::Close(_) | Mark::Repeat(..))
                );
            }
            self.tokens.push(Token { kind, span: self.scanner.since(start) });
        }
        self.scanner.count();
        true
    }

    fn add_guess(&mut self, guess: Option<Diagnostic>) {
        if let Some(guess) = guess {
            let span = self.scanner.since(self.scanner.offset);
            self.tokens.push(Token { kind: Kind::Guess(guess), span });
            self.scanner.count();
        }
    }

    /// `None` for what is left out.
    fn token(&mut self, next: char) -> Result<Option<Kind<'t>>, Diagnostic> {
        if let Some(code) = class::code(&mut self.scanner) {
            return Ok(Some(Kind::item(ExprKind::Codes(vec![(code, code)]))));
        }
        if self.scanner.eat("//") {
            self.scanner.skip_line();
            return Ok(Some(Kind::SlashComment));
        }
        if comments::is_at_line_comment(self.scanner) {
            self.add_guess(
                comments::doubtful_hash(self.scanner).or(comments::doubtful_dashes(self.scanner)),
            );
            self.scanner.skip_line();
            return Ok(None);
        }
        if let Some((text, guess)) = self.block_comments.read(&mut self.scanner)? {
            self.add_guess(guess);
            return Ok(Some(Kind::Comment(text)));
        }
        let start = self.scanner.offset;
        if let Some(kind) = self.several_marks()? {
            if matches!(kind, Kind::Mark(Mark::Times(0 | 1))) {
                let message =
                    "this is read as ISO 14977's exact count, and not as ABNF's least count";
                let help =
                    "ABNF needs the format `abnf`; else remove the count, or allow `guesses`";
                self.add_guess(Some(
                    Diagnostic::guess(self.scanner.since(start), message).help(help),
                ));
            }
            return Ok(Some(kind));
        }
        let after = &self.scanner.rest()[next.len_utf8()..];
        Ok(Some(match next {
            '"' | '\'' | '`' => {
                let (text, guess) = strings::string(&mut self.scanner, next, self.dialect)?;
                self.add_guess(guess);
                Kind::item(ExprKind::text(text))
            }
            '[' => return self.square_bracket(),
            '?' if self.is_at_prose() => self.prose()?,
            '<' => Kind::Word(self.scanner.delimited('>')?.trim()),
            _ if is_epsilon(next) && !after.starts_with(is_in_word) => {
                self.scanner.bump();
                Kind::item(ExprKind::EMPTY)
            }
            _ if is_in_word(next) => self.word(),
            _ => {
                let kind = self.single_mark(next, after)?;
                self.scanner.bump();
                kind
            }
        }))
    }

    fn single_mark(&self, mark: char, after: &str) -> Result<Kind<'t>, Diagnostic> {
        let unexpected = || self.scanner.expected("a name, a terminal or an operator");
        Ok(match mark {
            '.' if self.dialect.is_rex => Kind::item(ExprKind::Codes(vec![(0, char::MAX.into())])),
            '.' if after.starts_with(['*', '+']) => {
                return Err(Diagnostic::error(self.scanner.here(), "a full stop ends a rule")
                    .help("any character is `[#x0-#x10FFFF]`"));
            }
            '\\' => {
                let help = "a string has no escapes; put a quote in quotes of the other kind, as in `'\"'`";
                return Err(unexpected().help(help));
            }
            '$' if self.dialect.is_w3c => Kind::item(ExprKind::End),
            '=' => Kind::Define,
            ';' | '.' => Kind::Terminator,
            ',' => Kind::Mark(Mark::Comma),
            '-' | '−' => Kind::Mark(Mark::Minus),
            '/' | '!' if !self.dialect.is_w3c => Kind::Mark(Mark::Bar),
            _ => Kind::Mark(Mark::of(mark).ok_or_else(unexpected)?),
        })
    }

    fn several_marks(&mut self) -> Result<Option<Kind<'t>>, Diagnostic> {
        let start = self.scanner.offset;
        let Dialect { is_w3c, is_rex, .. } = self.dialect;
        let scanner = &mut self.scanner;
        let mut eat = |spellings: &[&str]| spellings.iter().any(|spelling| scanner.eat(spelling));
        Ok(Some(match () {
            () if eat(&["::=", ":=", "→"]) => Kind::Define,
            () if eat(&["@terminals", "<?TOKENS?>"]) => Kind::Terminals,
            () if eat(&["@pass"]) => Kind::Pass,
            () if eat(&["…", "...", ".."]) => Kind::Mark(Mark::Dots),
            () if !is_w3c && eat(&["(/"]) => Kind::Mark(Mark::Open('[')),
            () if !is_w3c && eat(&["/)"]) => Kind::Mark(Mark::Close('[')),
            () if !is_w3c && eat(&["(:"]) => Kind::Mark(Mark::Open('{')),
            () if !is_w3c && eat(&[":)"]) => Kind::Mark(Mark::Close('{')),
            () if is_rex && eat(&["\\\\", "<<", ">>", "==", "&", "/", "<?"]) => {
                let message = "this steers REx's lexer or parser, and cnf has nothing like it";
                let help =
                    "remove it; cnf's `lexer` takes the longest match, and then the first rule";
                return Err(Diagnostic::error(self.scanner.since(start), message).help(help));
            }
            () => return Ok(self.counts().map(Kind::Mark)),
        }))
    }

    /// `{3}` and `{2,5}` after an item, or `3 *` before one.
    fn counts(&mut self) -> Option<Mark> {
        let mut ahead = self.scanner;
        let number = |ahead: &mut Scanner<'_>| {
            let digits = ahead.take_while(|next| next.is_ascii_digit());
            ahead.skip_spaces();
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
        };
        let is_braced = ahead.eat("{");
        let min = number(&mut ahead)?;
        let mut max = Some(min);
        if is_braced && ahead.eat(",") {
            ahead.skip_spaces();
            max = number(&mut ahead);
        }
        ahead.eat(if is_braced { "}" } else { "*" }).then(|| {
            self.scanner = ahead;
            if is_braced { Mark::Repeat(min, max) } else { Mark::Times(min) }
        })
    }

    fn word(&mut self) -> Kind<'t> {
        let start = self.scanner.offset;
        let scanner = &mut self.scanner;
        let joints: &[char] = if self.dialect.is_w3c { &['-', '.'] } else { &['-'] };
        scanner.take_while(is_in_word);
        while scanner.rest().strip_prefix(joints).is_some_and(|rest| rest.starts_with(is_in_word)) {
            scanner.bump();
            scanner.take_while(is_in_word);
        }
        let word = &scanner.text[start..scanner.offset];
        // REx's `Name^Context` only tells its lexer which tokens compete.
        if self.dialect.is_rex && scanner.eat("^") {
            scanner.take_while(is_in_word);
        }
        Kind::Word(word)
    }

    /// Whether the `?` at hand begins prose, and makes no option of the item before it.
    fn is_at_prose(&self) -> bool {
        let before = &self.scanner.text[..self.scanner.offset];
        if !self.dialect.is_w3c {
            return !before.ends_with(|last| is_in_word(last) || "\"')]}".contains(last));
        }
        let rest = &self.scanner.rest()[1..];
        let is_closed_on_its_line =
            || rest.find(['?', '\n']).is_some_and(|end| rest[end..].starts_with('?'));
        !self.is_after_item
            || self.dialect.has_prose && before.ends_with(is_blank) && is_closed_on_its_line()
    }

    /// What ISO 14977 calls a special sequence.
    fn prose(&mut self) -> Result<Kind<'t>, Diagnostic> {
        let mut ahead = self.scanner;
        ahead.bump();
        let text = ahead.take_while(|next| next != '?');
        if !ahead.eat("?") || self.dialect.is_w3c && text.contains("::=") {
            return Err(Diagnostic::error(
                self.scanner.here(),
                "this prose is never closed by `?`",
            ));
        }
        self.scanner = ahead;
        Ok(Kind::item(ExprKind::Prose(single_spaced(text))))
    }

    fn square_bracket(&mut self) -> Result<Option<Kind<'t>>, Diagnostic> {
        let open = self.scanner;
        let Some(bracketed) = Bracketed::at(open, self.dialect) else {
            self.scanner.bump();
            if self.dialect.has_options {
                return Ok(Some(Kind::Mark(Mark::Open('['))));
            }
            return Err(Diagnostic::error(open.here(), "the closing `]` is missing on this line"));
        };
        let text = bracketed.text;
        self.scanner.offset = bracketed.span.end;
        if class::is_rule_number(text) && open.starts_line() && self.is_before_rule() {
            return Ok(None);
        }
        let (is_note, guess) = bracketed.as_note();
        self.add_guess(guess);
        if is_note {
            return Ok(None);
        }
        if text.starts_with("http") && text.contains("://") {
            // XPath links to a rule of XML, as in `[http://…#NT-Char]`, and says whose it is after that.
            self.scanner.take_while(char::is_alphanumeric);
            let name = text.rsplit_once("NT-").map_or(text, |(_, name)| name);
            return Ok(Some(Kind::item(ExprKind::Prose(name.to_owned()))));
        }
        if self.dialect.has_options && !class::is_plain_class(text) {
            self.scanner.offset = open.offset + 1;
            return Ok(Some(Kind::Mark(Mark::Open('['))));
        }
        let class = bracketed.as_class(open, self.dialect)?;
        self.add_guess(bracketed.doubt_as_class(self.dialect));
        Ok(Some(Kind::Class(text, class)))
    }

    /// Whether a rule begins here. On a later line that counts only in a text whose rules have numbers.
    fn is_before_rule(&mut self) -> bool {
        let mut ahead = self.scanner;
        let is_apart = ahead.take_while(is_blank).contains('\n');
        let has_name =
            !ahead.take_while(|next| is_in_word(next) || matches!(next, '-' | '.')).is_empty();
        ahead.take_while(is_blank);
        let is_before = has_name
            && (ahead.eat("::=") || ahead.eat("="))
            && (!is_apart || self.is_numbered || self.is_at_start);
        self.is_numbered |= is_before;
        is_before
    }
}
