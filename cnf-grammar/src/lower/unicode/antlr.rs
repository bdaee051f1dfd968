//! The names in ANTLR's `\p{…}` that Unicode's regular expressions lack, or give another meaning.

use super::parse;
use crate::model::values::Values;
use cnf_syntax::diagnostic::Diagnostic;
use cnf_syntax::span::Span;

const BLOCKS: &str = include_str!("blocks.txt");

pub(in crate::lower) fn class(name: &str, span: Span) -> Result<Values, Diagnostic> {
    let plain = name.replace(['_', '-', ' '], "").to_ascii_lowercase();
    let block_name = ["in", "blk=", "block="].iter().find_map(|prefix| plain.strip_prefix(prefix));
    let own = definition(&plain).and_then(parse).or_else(|| block(block_name?));
    own.map_or_else(|| super::class(name, span), Ok).map_err(|error| {
        error.help(
            "cnf has general categories, scripts, blocks, most binary properties, `EmojiPresentation`, `GCB`, `WB` and `SB`; write any other class as ranges",
        )
    })
}

/// A class in the syntax of the `regex` crate. `name` is in lower case and has no joints.
fn definition(name: &str) -> Option<&'static str> {
    Some(match name {
        // ANTLR means all of the category `C`, where Unicode means `Cc`.
        "control" => r"\p{C}",
        "alnum" => r"[\p{Alphabetic}\p{Nd}]",
        "blank" => r"[\p{Zs}\t]",
        "graph" => r"[^\p{White_Space}\p{Cc}\p{Cn}]",
        "print" => r"[\p{Zs}[^\p{White_Space}\p{Cc}\p{Cn}]]",
        "xdigit" => r"[\p{Nd}\p{Hex_Digit}]",
        "emojipresentation=emojidefault" => r"[\p{Emoji}&&\p{Emoji_Presentation}]",
        "emojipresentation=textdefault" => r"[\p{Emoji}--\p{Emoji_Presentation}]",
        "emojipresentation=text" => r"\P{Emoji}",
        "emojirk" => r"[\p{Regional_Indicator}*#0-9©®™〰〽]",
        "emojinrk" => r"[\p{Emoji}--[\p{Regional_Indicator}*#0-9©®™〰〽]]",
        "ep" | "extendedpictographic" => PICTOGRAPHS,
        _ => return None,
    })
}

/// ANTLR's `Extended_Pictographic` is an early list that leaves out the emoji of its time.
/// Unicode's is `ExtPict`.
const PICTOGRAPHS: &str = r"(?x)[
    \x{2388} \x{2605} \x{2607}-\x{260D} \x{260F}-\x{2610} \x{2612} \x{2616}-\x{2617}
    \x{2619}-\x{261C} \x{261E}-\x{261F} \x{2621} \x{2624}-\x{2625} \x{2627}-\x{2629}
    \x{262B}-\x{262D} \x{2630}-\x{2637} \x{263B}-\x{2647} \x{2654}-\x{265F} \x{2661}-\x{2662}
    \x{2664} \x{2667} \x{2669}-\x{267A} \x{267C}-\x{267E} \x{2680}-\x{2691} \x{2695} \x{2698}
    \x{269A} \x{269D}-\x{269F} \x{26A2}-\x{26A9} \x{26AC}-\x{26AF} \x{26B2}-\x{26BC}
    \x{26BF}-\x{26C3} \x{26C6}-\x{26C7} \x{26C9}-\x{26CD} \x{26D0} \x{26D2} \x{26D5}-\x{26E8}
    \x{26EB}-\x{26EF} \x{26F6} \x{26FB}-\x{26FC} \x{26FE}-\x{2701} \x{2703}-\x{2704} \x{270E}
    \x{2710}-\x{2711} \x{2765}-\x{2767} \x{1F000}-\x{1F003} \x{1F005}-\x{1F0FF}
    \x{1F10D}-\x{1F10F} \x{1F12F} \x{1F16C}-\x{1F16F} \x{1F1AD}-\x{1F1E5} \x{1F203}-\x{1F20F}
    \x{1F23C}-\x{1F23F} \x{1F249}-\x{1F24F} \x{1F252}-\x{1F2FF} \x{1F322}-\x{1F323}
    \x{1F394}-\x{1F395} \x{1F398} \x{1F39C}-\x{1F39D} \x{1F3F1}-\x{1F3F2} \x{1F3F6} \x{1F4FE}
    \x{1F53E}-\x{1F548} \x{1F54F} \x{1F568}-\x{1F56E} \x{1F571}-\x{1F572} \x{1F57B}-\x{1F586}
    \x{1F588}-\x{1F589} \x{1F58E}-\x{1F58F} \x{1F591}-\x{1F594} \x{1F597}-\x{1F5A3}
    \x{1F5A6}-\x{1F5A7} \x{1F5A9}-\x{1F5B0} \x{1F5B3}-\x{1F5BB} \x{1F5BD}-\x{1F5C1}
    \x{1F5C5}-\x{1F5D0} \x{1F5D4}-\x{1F5DB} \x{1F5DF}-\x{1F5E0} \x{1F5E2} \x{1F5E4}-\x{1F5E7}
    \x{1F5E9}-\x{1F5EE} \x{1F5F0}-\x{1F5F2} \x{1F5F4}-\x{1F5F9} \x{1F6C6}-\x{1F6CA}
    \x{1F6D3}-\x{1F6DF} \x{1F6E6}-\x{1F6E8} \x{1F6EA} \x{1F6ED}-\x{1F6EF} \x{1F6F1}-\x{1F6F2}
    \x{1F6F7}-\x{1F6FF} \x{1F774}-\x{1F77F} \x{1F7D5}-\x{1F7FF} \x{1F80C}-\x{1F80F}
    \x{1F848}-\x{1F84F} \x{1F85A}-\x{1F85F} \x{1F888}-\x{1F88F} \x{1F8AE}-\x{1F90F} \x{1F91F}
    \x{1F928}-\x{1F92F} \x{1F931}-\x{1F932} \x{1F93F} \x{1F94C}-\x{1F94F} \x{1F95F}-\x{1F97F}
    \x{1F992}-\x{1F9BF} \x{1F9C1}-\x{1FFFD}
]";

fn block(name: &str) -> Option<Values> {
    let mut blocks = BLOCKS.lines().filter_map(|line| {
        let mut words = line.split(' ');
        let mut code = || u32::from_str_radix(words.next()?, 16).ok();
        Some(((code()?, code()?), words))
    });
    if matches!(name, "nb" | "noblock") {
        return Some(Values::new(blocks.map(|(range, _)| range)).complement(char::MAX.into()));
    }
    let (range, _) = blocks.find(|(_, names)| names.clone().any(|known| known == name))?;
    Some(Values::new([range]))
}
