//! The syntax tree of a Lox program. Names and strings borrow the text.

#[derive(Debug, PartialEq)]
pub enum Stmt<'a> {
    Class { name: &'a str, parent: Option<&'a str>, methods: Vec<Function<'a>> },
    Function(Function<'a>),
    Variable(&'a str, Option<Expr<'a>>),
    Expression(Expr<'a>),
    For(Box<For<'a>>),
    If(Box<If<'a>>),
    Print(Expr<'a>),
    Return(Option<Expr<'a>>),
    While(Expr<'a>, Box<Stmt<'a>>),
    Block(Vec<Stmt<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct For<'a> {
    pub first: Option<Stmt<'a>>,
    pub test: Option<Expr<'a>>,
    pub next: Option<Expr<'a>>,
    pub body: Stmt<'a>,
}

#[derive(Debug, PartialEq)]
pub struct If<'a> {
    pub test: Expr<'a>,
    pub then: Stmt<'a>,
    pub other: Option<Stmt<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub body: Vec<Stmt<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Number(f64),
    Text(&'a str),
    This,
    Super(&'a str),
    Variable(&'a str),
    Group(Box<Expr<'a>>),
    Assign(&'a str, Box<Expr<'a>>),
    Get(Box<Expr<'a>>, &'a str),
    Set(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    Unary(&'a str, Box<Expr<'a>>),
    Binary(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
}
