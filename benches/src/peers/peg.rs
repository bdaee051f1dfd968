//! rust-peg, on bytes and with no actions, with the grammars rewritten to backtrack little.

peg::parser! {
    pub grammar json() for [u8] {
        pub rule text() = _ value() _
        rule _ = quiet! { [b' ' | b'\n' | b'\r' | b'\t']* }
        rule value() = string() / object() / array() / number() / "true" / "false" / "null"
        rule object() = [b'{'] _ (member() ([b','] _ member())*)? [b'}']
        rule member() = string() _ [b':'] _ value() _
        rule array() = [b'['] _ (value() _ ([b','] _ value() _)*)? [b']']
        rule digits() = [b'0'..=b'9']+
        rule number() = [b'-']? ([b'0'] / digits()) ([b'.'] digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule string() = [b'"'] plain() (escape() plain())* [b'"']
        rule plain() = [^ b'"' | b'\\' | 0..=0x1F]*
        rule escape() = [b'\\'] ([b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] / [b'u'] [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>)
    }
}

peg::parser! {
    pub grammar uri() for [u8] {
        pub rule text() = scheme() [b':'] hierarchy() ([b'?'] query())? ([b'#'] query())?
        rule scheme() = [b'a'..=b'z' | b'A'..=b'Z'] [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'+' | b'-' | b'.']*
        rule hierarchy() = "//" authority() ([b'/'] path())? / path()
        rule authority() = ((common() / [b':'])* [b'@'])? (literal() / common()*) ([b':'] digit()*)?
        rule path() = (common() / [b'/' | b':' | b'@'])*
        rule query() = (common() / [b'/' | b':' | b'@' | b'?'])*
        rule common() = plain() / [b'%'] hex() hex()
        rule plain() = [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~' | b'!' | b'$' | b'&'..=b',' | b';' | b'=']
        rule digit() = [b'0'..=b'9']
        rule hex() = [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']
        rule literal() = [b'['] (ipv6() / [b'v' | b'V'] hex()+ [b'.'] (plain() / [b':'])+) [b']']
        rule ipv6() = groups(8, 8) &[b']'] / before:((group() {}) ** [b':']) "::" groups(0, 7usize.saturating_sub(before.len())) {?
            if before.len() < 8 { Ok(()) } else { Err("fewer groups") }
        }
        rule groups(min: usize, max: usize) = sizes:((ipv4() &[b']'] { 2 } / group() { 1 }) ** [b':']) {?
            if (min..=max).contains(&sizes.iter().sum()) { Ok(()) } else { Err("another number of groups") }
        }
        rule group() = hex()*<1,4>
        rule ipv4() = octet() [b'.'] octet() [b'.'] octet() [b'.'] octet()
        rule octet() = "25" [b'0'..=b'5'] / "2" [b'0'..=b'4'] digit() / "1" digit() digit() / [b'1'..=b'9'] digit() / digit()
    }
}
