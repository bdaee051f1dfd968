//! From the text of a Lox program to its syntax tree. Lox is from Robert Nystrom's "Crafting Interpreters".

use super::ast::{Expr, For, Function, If, Stmt};

cnf_macro::grammar! {
    #[grammar(lexer, skip = "Blank")]
    pub struct Lox;
    Program: Vec<Stmt<'input>> -> Declaration*;
    Declaration: Stmt<'input> -> Variable | Statement | "fun" f @ Function => { Stmt::Function(f) }
        | "class" name @ Name parent @ ('<' n @ Name => { n })? '{' methods @ Function* '}' => { Stmt::Class { name, parent, methods } };
    Function: Function<'input> -> name @ Name '(' names @ (Name % ',')? ')' '{' body @ Declaration* '}'
        => { Function { name, parameters: names.unwrap_or_default(), body } };
    Variable: Stmt<'input> -> "var" name @ Name value @ ('=' Expression)? ';' => { Stmt::Variable(name, value) };
    Effect: Stmt<'input> -> e @ Expression ';' => { Stmt::Expression(e) };
    #[label = "a statement"]
    Statement: Stmt<'input> -> Effect
        | "for" '(' first @ (s @ (Variable | Effect) => { Some(s) } | ';' => { None }) test @ Expression? ';' next @ Expression? ')' body @ Statement
            => { Stmt::For(Box::new(For { first, test, next, body })) }
        | "if" '(' test @ Expression ')' then @ Statement other @ ("else" Statement)? => { Stmt::If(Box::new(If { test, then, other })) }
        | "print" e @ Expression ';' => { Stmt::Print(e) }
        | "return" e @ Expression? ';' => { Stmt::Return(e) }
        | "while" '(' test @ Expression ')' body @ Statement => { Stmt::While(test, body.into()) }
        | '{' body @ Declaration* '}' => { Stmt::Block(body) };
    #[label = "an expression"]
    Expression: Expr<'input> -> Operation
        | name @ Name '=' e @ Expression => { Expr::Assign(name, e.into()) }
        | object @ Call '.' name @ Name '=' e @ Expression => { Expr::Set(object.into(), name, e.into()) };
    #[label = "an expression"]
    Operation: Expr<'input> -> Call
        | #[left(1)] a @ Operation op @ "or" b @ Operation => { Expr::Binary(a.into(), op, b.into()) }
        | #[left(2)] a @ Operation op @ "and" b @ Operation => { Expr::Binary(a.into(), op, b.into()) }
        | #[left(3)] a @ Operation op @ ("==" | "!=") b @ Operation => { Expr::Binary(a.into(), op, b.into()) }
        | #[left(4)] a @ Operation op @ ('<' | "<=" | '>' | ">=") b @ Operation => { Expr::Binary(a.into(), op, b.into()) }
        | #[left(5)] a @ Operation op @ ('+' | '-') b @ Operation => { Expr::Binary(a.into(), op, b.into()) }
        | #[left(6)] a @ Operation op @ ('*' | '/') b @ Operation => { Expr::Binary(a.into(), op, b.into()) }
        | #[right(7)] op @ ('!' | '-') e @ Operation => { Expr::Unary(op, e.into()) };
    Call: Expr<'input> -> callee @ Call '(' all @ (Expression % ',')? ')' => { Expr::Call(callee.into(), all.unwrap_or_default()) }
        | object @ Call '.' name @ Name => { Expr::Get(object.into(), name) }
        | "true" => { Expr::Bool(true) } | "false" => { Expr::Bool(false) } | "nil" => { Expr::Nil } | "this" => { Expr::This }
        | n @ Number =>? { n.parse().map(Expr::Number) }
        | quoted @ String => { Expr::Text(&quoted[1..quoted.len() - 1]) }
        | name @ Name => { Expr::Variable(name) }
        | '(' e @ Expression ')' => { Expr::Group(e.into()) }
        | "super" '.' name @ Name => { Expr::Super(name) };
    #[token] #[label = "a name"] Name -> Letter (Letter | Digit)*;
    #[token] #[label = "a number"] Number -> Digit+ ('.' Digit+)?;
    #[token] #[label = "a string"] String -> '"' [^ '"']* '"';
    Letter -> ['a'..='z' | 'A'..='Z' | '_'];
    Digit -> '0'..='9';
    Blank -> [' ' | '\t' | '\r' | '\n']+ | "//" [^ '\n']*;
}
