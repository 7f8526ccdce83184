//! Any text as LaTeX that prints it, in the fonts that every installation has.

/// Letters that LaTeX composes from UTF-8 in its default font encoding.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                        ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŸŹźŻżŽž";

/// Greek letters with the names of their commands.
#[rustfmt::skip]
pub(crate) const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"),
    ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// Other signs with the names of their commands.
#[rustfmt::skip]
const SIGNS: [(char, &str); 48] = [
    ('∧', "wedge"), ('∨', "vee"), ('¬', "lnot"), ('→', "to"), ('←', "gets"), ('↔', "leftrightarrow"),
    ('⇒', "Rightarrow"), ('·', "cdot"), ('×', "times"), ('÷', "div"), ('∘', "circ"), ('•', "bullet"),
    ('∗', "ast"), ('⋆', "star"), ('◇', "diamond"), ('□', "square"), ('⊕', "oplus"), ('⊖', "ominus"),
    ('⊗', "otimes"), ('⊙', "odot"), ('∩', "cap"), ('∪', "cup"), ('⊓', "sqcap"), ('⊔', "sqcup"),
    ('▷', "triangleright"), ('◁', "triangleleft"), ('≤', "le"), ('≥', "ge"), ('≠', "ne"),
    ('≺', "prec"), ('≼', "preccurlyeq"), ('⊂', "subset"), ('⊆', "subseteq"), ('⊑', "sqsubseteq"),
    ('∈', "in"), ('∼', "sim"), ('≈', "approx"), ('≡', "equiv"), ('⊥', "bot"), ('⊤', "top"),
    ('∅', "varnothing"), ('∞', "infty"), ('∀', "forall"), ('∃', "exists"), ('±', "pm"),
    ('⟨', "langle"), ('⟩', "rangle"), ('∣', "mid"),
];

/// The command for a Greek letter or a mathematical sign, without its backslash.
pub(crate) fn command(character: char) -> Option<&'static str> {
    let mut known = GREEK.iter().chain(&SIGNS);
    known
        .find(|known| known.0 == character)
        .map(|known| known.1)
}

/// Running text, in text mode.
pub(crate) fn text(text: &str) -> String {
    let mut latex = String::new();
    for character in text.chars() {
        match character {
            // The braces prevent ligatures.
            '-' | '!' | '?' => latex += &format!("{character}{{}}"),
            ' ' | '.' | ',' | ':' | ';' | '(' | ')' | '[' | ']' | '+' | '=' | '/' | '*' | '@' => {
                latex.push(character);
            }
            '#' | '%' | '&' => latex += &format!("\\{character}"),
            _ if character.is_ascii_punctuation() => {
                latex += &format!("\\texttt{{{}}}", glyph(character))
            }
            _ => latex += &glyph(character),
        }
    }
    latex
}

/// Text in typewriter type, character for character, in text mode. A line may end at a space.
pub(crate) fn code(text: &str) -> String {
    let words = text
        .split_whitespace()
        .map(|word| word.chars().map(glyph).collect());
    format!("\\texttt{{{}}}", Vec::<String>::from_iter(words).join(" "))
}

/// A name in typewriter type with its spaces shown, in math mode. No two names look alike.
pub(crate) fn verbatim(name: &str) -> String {
    let glyphs: String = name.chars().map(glyph).collect();
    format!("\\text{{\\normalfont\\ttfamily {glyphs}}}")
}

/// A word in upright letters, in math mode, if `name` is one.
pub(crate) fn word(name: &str) -> Option<String> {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || ACCENTED.contains(c);
    if !name.chars().all(is_letter) {
        return None;
    }
    let font = if name.is_ascii() {
        "mathrm"
    } else {
        "textnormal"
    };
    Some(format!("\\{font}{{{name}}}"))
}

/// One character in typewriter type, which has all of ASCII in its usual places.
fn glyph(character: char) -> String {
    match command(character) {
        Some(command) => format!("\\ensuremath{{\\{command}}}"),
        None if character.is_ascii_alphanumeric() || ACCENTED.contains(character) => {
            character.into()
        }
        None if "()[],.:;=+*/@<>|".contains(character) => character.into(),
        None if matches!(character, ' '..='~') => format!("{{\\char{}}}", u32::from(character)),
        None => format!(
            "{{\\normalfont\\scriptsize[U+{:04X}]}}",
            u32::from(character)
        ),
    }
}
