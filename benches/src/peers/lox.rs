//! Lox for rust-peg, on bytes, with no actions and no backtracking past a token; and its tokens for logos.

peg::parser! {
    pub grammar syntax() for [u8] {
        pub rule program() = quiet! { _ declaration()* }
        rule _ = ([b' ' | b'\n' | b'\t' | b'\r']+ / "//" [^ b'\n']*)*
        rule end() = ![b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']
        rule keyword() = &[b'a' | b'c' | b'e' | b'f' | b'i' | b'n' | b'o' | b'p' | b'r'..=b't' | b'v' | b'w']
            ("and" / "class" / "else" / "false" / "for" / "fun" / "if" / "nil" / "or" / "print" / "return"
            / "super" / "this" / "true" / "var" / "while") end()
        rule name() = !keyword() [b'a'..=b'z' | b'A'..=b'Z' | b'_'] [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']* _
        rule declaration() = "class" end() _ name() ([b'<'] _ name())? [b'{'] _ function()* [b'}'] _
            / "fun" end() _ function() / variable() / statement()
        rule function() = name() [b'('] _ (name() ([b','] _ name())*)? [b')'] _ block()
        rule variable() = "var" end() _ name() ([b'='] _ expression())? [b';'] _
        rule block() = [b'{'] _ declaration()* [b'}'] _
        rule statement() = "print" end() _ expression() [b';'] _
            / "return" end() _ expression()? [b';'] _
            / "if" _ [b'('] _ expression() [b')'] _ statement() ("else" end() _ statement())?
            / "while" _ [b'('] _ expression() [b')'] _ statement()
            / "for" _ [b'('] _ (variable() / expression()? [b';'] _) expression()? [b';'] _ expression()? [b')'] _ statement()
            / block() / expression() [b';'] _
        rule expression() = name() (assignment() / chain()) / atom() chain() / operand() operations()
        rule assignment() = [b'='] ![b'='] _ expression()
        rule chain() = arguments() chain() / [b'.'] _ name() (assignment() / chain()) / operations()
        rule operations() = (operator() _ operand())*
        rule operator() = [b'+' | b'-' | b'*' | b'/'] / [b'<' | b'>'] [b'=']? / [b'=' | b'!'] [b'='] / ("and" / "or") end()
        rule operand() = ([b'!' | b'-'] _)* (name() / atom()) (arguments() / [b'.'] _ name())*
        rule arguments() = [b'('] _ (expression() ([b','] _ expression())*)? [b')'] _
        rule atom() = [b'0'..=b'9']+ ([b'.'] [b'0'..=b'9']+)? _ / [b'"'] [^ b'"']* [b'"'] _
            / [b'('] _ expression() [b')'] _ / ("true" / "false" / "nil" / "this") end() _ / "super" _ [b'.'] _ name()
    }
}

#[derive(Clone, Copy, logos::Logos)]
#[logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token {
    #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End,
    #[token(",")] Comma, #[token(".")] Dot, #[token(";")] Semicolon, #[token("=")] Assign,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Times, #[token("/")] Over, #[token("!")] Not,
    #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less, #[token("<=")] AtMost,
    #[token(">")] Greater, #[token(">=")] AtLeast,
    #[token("and")] And, #[token("class")] Class, #[token("else")] Else, #[token("false")] False,
    #[token("for")] For, #[token("fun")] Fun, #[token("if")] If, #[token("nil")] Nil, #[token("or")] Or,
    #[token("print")] Print, #[token("return")] Return, #[token("super")] Super, #[token("this")] This,
    #[token("true")] True, #[token("var")] Var, #[token("while")] While,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""[^"]*""#)] Text,
}
