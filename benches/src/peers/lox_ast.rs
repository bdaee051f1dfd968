//! Lox to its syntax tree with rust-peg: on bytes, and with no backtracking past a token.
//!
//! A literal is a call of `memcmp`, so each stands behind a look at its first byte.

use crate::lox::ast::{Expr, For, Function, If, Stmt};
use std::iter::Peekable;

pub fn program(text: &str) -> Option<Vec<Stmt<'_>>> {
    syntax::program(text.as_bytes(), text).ok()
}

fn unreserved(word: &str) -> Result<&str, &'static str> {
    match word {
        "and" | "class" | "else" | "false" | "for" | "fun" | "if" | "nil" | "or" | "print"
        | "return" | "super" | "this" | "true" | "var" | "while" => Err("a name"),
        name => Ok(name),
    }
}

enum Suffix<'a> {
    Call(Vec<Expr<'a>>),
    Get(&'a str),
}

fn with_suffix<'a>(object: Expr<'a>, suffix: Suffix<'a>) -> Expr<'a> {
    match suffix {
        Suffix::Call(arguments) => Expr::Call(object.into(), arguments),
        Suffix::Get(name) => Expr::Get(object.into(), name),
    }
}

/// An operator's level, its text, and its right operand.
type Operation<'a> = (u8, &'a str, Expr<'a>);

fn climb<'a>(
    mut left: Expr<'a>,
    least: u8,
    rest: &mut Peekable<impl Iterator<Item = Operation<'a>>>,
) -> Expr<'a> {
    while let Some((level, operator, right)) = rest.next_if(|next| next.0 >= least) {
        left = Expr::Binary(left.into(), operator, climb(right, level + 1, rest).into());
    }
    left
}

peg::parser! {
    grammar syntax<'a>(text: &'a str) for [u8] {
        pub rule program() -> Vec<Stmt<'a>> = quiet! { _ all:declaration()* { all } }
        rule _ = ([b' ' | b'\n' | b'\t' | b'\r']+ / [b'/'] [b'/'] [^ b'\n']*)*
        rule end() = ![b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']
        rule name() -> &'a str = a:position!() [b'a'..=b'z' | b'A'..=b'Z' | b'_']
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']* b:position!() _ {? unreserved(&text[a..b]) }
        rule declaration() -> Stmt<'a>
            = &[b'c'] "class" end() _ name:name() parent:([b'<'] _ n:name() { n })? [b'{'] _ methods:function()* [b'}'] _
                { Stmt::Class { name, parent, methods } }
            / &[b'f'] "fun" end() _ f:function() { Stmt::Function(f) } / variable() / statement()
        rule function() -> Function<'a> = name:name() [b'('] _ parameters:(name() ** ([b','] _)) [b')'] _ body:block()
            { Function { name, parameters, body } }
        rule variable() -> Stmt<'a> = &[b'v'] "var" end() _ name:name() value:assigned()? [b';'] _ { Stmt::Variable(name, value) }
        rule assigned() -> Expr<'a> = [b'='] _ e:expression() { e }
        rule block() -> Vec<Stmt<'a>> = [b'{'] _ all:declaration()* [b'}'] _ { all }
        rule effect() -> Stmt<'a> = e:expression() [b';'] _ { Stmt::Expression(e) }
        rule statement() -> Stmt<'a> = &[b'p'] "print" end() _ e:expression() [b';'] _ { Stmt::Print(e) }
            / &[b'r'] "return" end() _ e:expression()? [b';'] _ { Stmt::Return(e) }
            / &[b'i'] "if" _ [b'('] _ test:expression() [b')'] _ then:statement() other:(&[b'e'] "else" end() _ s:statement() { s })?
                { Stmt::If(Box::new(If { test, then, other })) }
            / &[b'w'] "while" _ [b'('] _ test:expression() [b')'] _ body:statement() { Stmt::While(test, body.into()) }
            / &[b'f'] "for" _ [b'('] _ first:([b';'] _ { None } / s:(variable() / effect()) { Some(s) })
                test:expression()? [b';'] _ next:expression()? [b')'] _ body:statement()
                { Stmt::For(Box::new(For { first, test, next, body })) }
            / all:block() { Stmt::Block(all) } / effect()
        rule expression() -> Expr<'a> = first:operand() rest:operation()* value:assigned()? {?
            match (first, value) {
                (first, None) if rest.is_empty() => Ok(first),
                (first, None) => Ok(climb(first, 0, &mut rest.into_iter().peekable())),
                (Expr::Variable(name), Some(value)) if rest.is_empty() => Ok(Expr::Assign(name, value.into())),
                (Expr::Get(object, name), Some(value)) if rest.is_empty() => Ok(Expr::Set(object, name, value.into())),
                _ => Err("a target"),
            }
        }
        rule operation() -> Operation<'a> = a:position!() level:operator() b:position!() _ e:operand() { (level, &text[a..b], e) }
        rule operator() -> u8 = [b'+' | b'-'] { 5 } / [b'*' | b'/'] { 6 } / [b'<' | b'>'] [b'=']? { 4 }
            / [b'=' | b'!'] [b'='] { 3 } / &[b'a'] "and" end() { 2 } / &[b'o'] "or" end() { 1 }
        rule operand() -> Expr<'a> = a:position!() [b'!' | b'-'] _ e:operand() { Expr::Unary(&text[a..=a], e.into()) }
            / first:atom() rest:suffix()* { rest.into_iter().fold(first, with_suffix) }
        rule suffix() -> Suffix<'a> = [b'('] _ all:(expression() ** ([b','] _)) [b')'] _ { Suffix::Call(all) }
            / [b'.'] _ name:name() { Suffix::Get(name) }
        rule atom() -> Expr<'a> = name:name() { Expr::Variable(name) }
            / a:position!() [b'0'..=b'9']+ ([b'.'] [b'0'..=b'9']+)? b:position!() _ {? text[a..b].parse().map(Expr::Number).or(Err("a number")) }
            / [b'"'] a:position!() [^ b'"']* b:position!() [b'"'] _ { Expr::Text(&text[a..b]) }
            / [b'('] _ e:expression() [b')'] _ { Expr::Group(e.into()) }
            / &[b't'] "true" end() _ { Expr::Bool(true) } / &[b'f'] "false" end() _ { Expr::Bool(false) }
            / &[b'n'] "nil" end() _ { Expr::Nil } / &[b't'] "this" end() _ { Expr::This }
            / &[b's'] "super" _ [b'.'] _ name:name() { Expr::Super(name) }
    }
}
