//! The ways in which people write the empty string.

/// Whether `character` is a form of ε. A PDF gives mathematical letters, and people type look-alikes.
pub fn is_epsilon(character: char) -> bool {
    "εϵɛєԑℇ𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄".contains(character)
}

pub fn is_lambda(character: char) -> bool {
    "λΛƛ𝛌𝜆𝝀𝝺𝞴𝚲𝛬𝜦𝝠𝞚".contains(character)
}

pub fn is_name_of_empty(name: &str) -> bool {
    const NAMES: &[&str] =
        &["epsilon", "eps", "empty", "lambda", "empty string", "empty-string", "nothing"];
    NAMES.iter().any(|known| known.eq_ignore_ascii_case(name))
}
