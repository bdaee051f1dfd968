//! The spellings of a name: in angle brackets, with primes and subscripts, or in the mathematical
//! letters of a PDF.

use crate::read::scanner::single_spaced;

/// The most characters of a name.
pub(super) const MAX_NAME: usize = 64;

/// The length of a name in angle brackets at the start of `text`, and that name.
pub(super) fn bracketed(text: &str) -> Option<(usize, String)> {
    let inside = text.strip_prefix(['<', '⟨', '〈', '〈'])?;
    let is_end = |&(_, next): &(usize, char)| "<>⟩〉〉|\n".contains(next);
    let (length, close) = inside.char_indices().take(MAX_NAME).find(is_end)?;
    let is_name = !"<|\n".contains(close) && inside.starts_with(char::is_alphabetic);
    is_name.then(|| {
        (text.len() - inside.len() + length + close.len_utf8(), single_spaced(&inside[..length]))
    })
}

/// Whether `character` is a prime or a subscript, which belongs to the name before it.
pub(super) fn is_prime_or_subscript(character: char) -> bool {
    matches!(character, '\'' | '′' | '″' | '‴' | '’' | 'ʹ' | '´' | '_' | '₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
}

/// The plain letter for a letter that a PDF gives in italics or in bold.
pub(super) fn upright(character: char) -> char {
    match character {
        '\u{1D400}'..='\u{1D6A3}' => {
            let letter = ((u32::from(character) - 0x1D400) % 52) as u8;
            char::from(if letter < 26 { b'A' + letter } else { b'a' + letter - 26 })
        }
        'ℎ' => 'h',
        other => other,
    }
}

/// The canonical spelling of a name, in which `S₀′`, `S_0'` and `S_{0}'` are equal.
pub(super) fn plain(name: &str) -> String {
    let mut plain = String::new();
    for character in name.chars() {
        push_plain(&mut plain, character);
    }
    plain
}

pub(super) fn push_plain(plain: &mut String, character: char) {
    match character {
        '′' | '’' | 'ʹ' | '´' => plain.push('\''),
        '″' => plain.push_str("''"),
        '‴' => plain.push_str("'''"),
        '₀'..='₉' => plain.extend(char::from_digit(u32::from(character) - 0x2080, 10)),
        '_' | '{' | '}' => {}
        other => plain.push(upright(other)),
    }
}
