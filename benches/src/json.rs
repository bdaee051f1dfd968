//! JSON to serde_json's `Value`, with cnf and with rust-peg. Both decode a token with the same code.

use serde_json::{Map, Number, Value};

cnf_macro::grammar! {
    #[grammar(lexer, skip = "Blank")]
    pub struct JsonValue;
    Value: Value -> '{' all @ Members? '}' => { Value::Object(all.unwrap_or_default()) }
        | '[' all @ (Value % ',')? ']' => { Value::Array(all.unwrap_or_default()) }
        | quoted @ String =>? { string(quoted).map(Value::String) }
        | digits @ Number =>? { number(digits) }
        | "true" => { Value::Bool(true) } | "false" => { Value::Bool(false) } | "null" => { Value::Null };
    Members: Map<String, Value> -> all @ (Members ',')? key @ String ':' value @ Value =>? {
        let mut all = all.unwrap_or_default();
        string(key).map(|key| { all.insert(key, value); all })
    };
    #[token] String -> '"' ([^ '"' | '\\' | '\0'..='\u{1f}'] | '\\' Escaped)* '"';
    Escaped -> ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] | 'u' ['0'..='9' | 'a'..='f' | 'A'..='F']{4};
    #[token] Number -> '-'? ('0' | '1'..='9' Digit*) ('.' Digit+)? (['e' | 'E'] ['+' | '-']? Digit+)?;
    Digit -> '0'..='9';
    Blank -> [' ' | '\t' | '\n' | '\r']+;
}

peg::parser! {
    pub grammar with_peg(text: &str) for [u8] {
        pub rule document() -> Value = quiet! { _ v:value() { v } }
        rule _ = [b' ' | b'\n' | b'\r' | b'\t']*
        rule value() -> Value = s:quoted() _ { Value::String(s) }
            / [b'{'] _ all:(member() ** ([b','] _)) [b'}'] _ { object(all) }
            / [b'['] _ all:(value() ** ([b','] _)) [b']'] _ { Value::Array(all) }
            / a:position!() numeral() b:position!() _ {? number(&text[a..b]) }
            / "true" _ { Value::Bool(true) } / "false" _ { Value::Bool(false) } / "null" _ { Value::Null }
        rule member() -> (String, Value) = key:quoted() _ [b':'] _ value:value() { (key, value) }
        rule digits() = [b'0'..=b'9']+
        rule numeral() = [b'-']? ([b'0'] / digits()) ([b'.'] digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule quoted() -> String = a:position!() [b'"'] plain() (escape() plain())* [b'"'] b:position!() {? string(&text[a..b]) }
        rule plain() = [^ b'"' | b'\\' | 0..=0x1F]*
        rule escape() = [b'\\'] ([b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] / [b'u'] [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>)
    }
}

fn object(members: Vec<(String, Value)>) -> Value {
    let mut all = Map::new();
    all.extend(members);
    Value::Object(all)
}

fn number(digits: &str) -> Result<Value, &'static str> {
    if let Ok(whole) = digits.parse::<i64>() {
        return Ok(whole.into());
    }
    digits.parse().ok().and_then(Number::from_f64).map(Value::Number).ok_or("a finite number")
}

fn string(quoted: &str) -> Result<String, &'static str> {
    let inside = &quoted[1..quoted.len() - 1];
    match inside.as_bytes().contains(&b'\\') {
        true => serde_json::from_str(quoted).or(Err("a whole surrogate pair")),
        false => Ok(inside.to_owned()),
    }
}
