//! Formulas with few brackets. Connectives are words, so none can be taken for a meet or a join.

use std::io::{self, Write};

use qfdef_export::layout::Parts;
use qfdef_ir::{Formula, Node, NodeId};

use crate::conventions::Fixity;
use crate::lines::Piece;
use crate::notation::{Notation, Sign};

/// TeX holds a whole display in memory, so a long one is cut into blocks of this many lines.
const LINES_PER_BLOCK: usize = 200;

/// How tightly something binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Junction,
    Relation,
    Infix,
    Product,
    Prefix,
    Postfix,
    Closed,
}

/// A term or a formula, with what decides on brackets around it.
pub(crate) struct Math<'a> {
    pub(crate) piece: Piece,
    level: Level,
    /// The LaTeX of its outermost sign.
    sign: &'a str,
}

impl<'a> Math<'a> {
    pub(crate) fn atom(latex: &str) -> Self {
        Self::new(Piece::text(latex), Level::Closed)
    }

    fn new(piece: Piece, level: Level) -> Self {
        Self {
            piece,
            level,
            sign: "",
        }
    }

    fn bracketed_if(self, needed: bool) -> Piece {
        if needed {
            self.piece.within("(", ")")
        } else {
            self.piece
        }
    }

    fn at_least(self, level: Level) -> Piece {
        let needed = self.level < level;
        self.bracketed_if(needed)
    }

    /// A symbol with as many arguments as it takes.
    pub(crate) fn applied(sign: &'a Sign, mut args: Vec<Self>) -> Self {
        let latex = &sign.latex;
        let (piece, level) = match sign.fixity {
            Fixity::Template => return template(latex, args),
            Fixity::Infix => infix(sign, args),
            Fixity::Applied if args.is_empty() => (Piece::text(latex), Level::Closed),
            Fixity::Applied => {
                let args = Piece::listed(args.into_iter().map(|arg| arg.piece).collect());
                (args.within(&format!("{latex}("), ")"), Level::Closed)
            }
            Fixity::Prefix => {
                let arg = args.remove(0).at_least(Level::Prefix);
                let gap = if latex.ends_with(char::is_alphabetic) {
                    " "
                } else {
                    ""
                };
                (arg.within(&format!("{latex}{gap}"), ""), Level::Prefix)
            }
            Fixity::Postfix => {
                let arg = args.remove(0);
                let is_primed_again = latex == "'" && arg.sign == "'";
                let is_primed_name = arg.level == Level::Closed && arg.piece.ends_with('\'');
                let needed = (arg.level < Level::Closed && !is_primed_again) || is_primed_name;
                (arg.bracketed_if(needed).within("", latex), Level::Postfix)
            }
        };
        Self {
            piece,
            level,
            sign: latex,
        }
    }
}

fn infix(sign: &Sign, args: Vec<Math<'_>>) -> (Piece, Level) {
    let latex = sign.latex.as_str();
    let (level, needed) = match latex {
        _ if sign.is_relation => (Level::Relation, Level::Infix),
        "+" | "-" => (Level::Infix, Level::Product),
        r"\cdot" => (Level::Product, Level::Prefix),
        _ => (Level::Infix, Level::Prefix),
    };
    let operand = |(at, arg): (usize, Math<'_>)| {
        // `-x + y` is clear, but neither `x + -y` nor `-x * y`.
        let is_signed =
            arg.sign == "{-}" && !sign.is_relation && (at > 0 || needed > Level::Product);
        let is_loose = arg.level < needed && !(sign.is_associative && arg.sign == latex);
        arg.bracketed_if(is_signed || is_loose)
    };
    let operands = args.into_iter().enumerate().map(operand);
    (Piece::joined(operands, &format!(" {latex} ")), level)
}

/// A user's macro. An argument gets brackets unless the macro encloses it itself.
fn template<'a>(latex: &str, args: Vec<Math<'_>>) -> Math<'a> {
    let mut pieces = latex.split('#');
    let mut text = pieces.next().unwrap_or("").to_owned();
    let mut is_open = false;
    for piece in pieces {
        let place = piece.chars().next().and_then(|digit| digit.to_digit(10));
        let Some(arg) = place.and_then(|place| args.get((place as usize).checked_sub(1)?)) else {
            text = format!("{text}#{piece}");
            continue;
        };
        let (inner, after) = (arg.piece.flat(), &piece[1..]);
        let is_enclosed = text.trim_end().ends_with(['{', '(', '[', ',', '|'])
            && after.trim_start().starts_with(['}', ')', ']', ',', '|']);
        is_open |= !is_enclosed;
        text += &match is_enclosed || arg.level == Level::Closed {
            true => format!("{{{inner}}}{after}"),
            false => format!("({inner}){after}"),
        };
    }
    let level = match args.len() {
        _ if !is_open => Level::Closed,
        1 => Level::Prefix,
        _ => Level::Infix,
    };
    Math::new(Piece::text(text), level)
}

/// Recursion is safe here, because naming the parts bounds the depth of each.
struct Printer<'a> {
    formula: &'a Formula,
    notation: &'a Notation,
    signs: Vec<&'a Sign>,
    parts: Parts,
    part_names: Vec<String>,
}

impl<'a> Printer<'a> {
    fn new(formula: &'a Formula, notation: &'a Notation) -> Self {
        let parts = Parts::of(formula, |_| false);
        let numbered = |letter: &'a str| {
            let names = (1..).map(move |number| format!("{letter}_{{{number}}}"));
            names.filter(|name| !notation.uses(name))
        };
        let mut names = [numbered(r"{\psi}"), numbered("t")];
        let name = |&id: &NodeId| names[usize::from(formula.node(id).is_term())].next();
        Self {
            formula,
            notation,
            signs: formula
                .symbols()
                .iter()
                .map(|name| notation.sign(name))
                .collect(),
            part_names: parts.named().iter().filter_map(name).collect(),
            parts,
        }
    }

    /// The lines that define the named parts.
    fn definitions(&self) -> impl Iterator<Item = String> {
        self.parts
            .named()
            .iter()
            .zip(&self.part_names)
            .flat_map(|(&id, name)| {
                self.expand(id)
                    .piece
                    .within(&format!("{name} := "), "")
                    .lines()
            })
    }

    fn mention(&self, id: NodeId) -> Math<'a> {
        match self.parts.place(id) {
            Some(place) => Math::atom(&self.part_names[place]),
            None => self.expand(id),
        }
    }

    fn expand(&self, id: NodeId) -> Math<'a> {
        let args = self.formula.args(id);
        match self.formula.node(id) {
            Node::Var(index) => Math::atom(&self.notation.variables[index]),
            Node::Op(symbol, _) | Node::Rel(symbol, _) => {
                let args = args.iter().map(|&arg| self.mention(arg));
                Math::applied(self.signs[symbol.index()], args.collect())
            }
            Node::Eq(..) => self.comparison(args, " = "),
            Node::Not(arg) => self.negation(arg),
            Node::And([]) => Math::atom(r"\textnormal{true}"),
            Node::Or([]) => Math::atom(r"\textnormal{false}"),
            Node::And(&[only]) | Node::Or(&[only]) => self.mention(only),
            Node::And(_) => self.junction(args, r"\;\textnormal{ and }\;"),
            Node::Or(_) => self.junction(args, r"\;\textnormal{ or }\;"),
        }
    }

    fn comparison(&self, sides: &[NodeId], sign: &str) -> Math<'a> {
        let sides = sides.iter().map(|&side| {
            let side = self.mention(side);
            // An arrow binds more loosely than `=` to most readers.
            let is_arrow = side.sign == r"\to" || side.sign.ends_with("arrow");
            side.bracketed_if(is_arrow)
        });
        Math::new(Piece::joined(sides, sign), Level::Relation)
    }

    fn negation(&self, arg: NodeId) -> Math<'a> {
        let struck = match self.formula.node(arg) {
            _ if self.parts.place(arg).is_some() => None,
            Node::Eq(..) => Some(r" \ne "),
            Node::Rel(symbol, [_, _]) => match self.signs[symbol.index()].latex.as_str() {
                r"\le" => Some(r" \nleq "),
                r"\ge" => Some(r" \ngeq "),
                "<" => Some(r" \nless "),
                ">" => Some(r" \ngtr "),
                _ => None,
            },
            _ => None,
        };
        if let Some(sign) = struck {
            return self.comparison(self.formula.args(arg), sign);
        }
        let negated = self.mention(arg).at_least(Level::Closed);
        Math::new(negated.within(r"\textnormal{not }", ""), Level::Relation)
    }

    fn junction(&self, args: &[NodeId], word: &'static str) -> Math<'a> {
        let parts = Vec::from_iter(args.iter().map(|&arg| self.mention(arg)));
        let is_nested = parts.iter().any(|part| part.level == Level::Junction);
        let operand = |part: Math<'_>| match part.level {
            Level::Junction if part.sign != word => part.piece.within(r"\bigl(", r"\bigr)"),
            _ => part.piece,
        };
        Math {
            piece: Piece::joined(parts.into_iter().map(operand), word).stacked(is_nested),
            level: Level::Junction,
            sign: word,
        }
    }
}

/// The formula for math mode: one line, or an `aligned` of several.
pub(crate) fn write_bare(
    formula: &Formula,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let printer = Printer::new(formula, notation);
    let lines = printer.expand(formula.root()).piece.lines();
    let is_whole = printer.part_names.is_empty();
    if let ([only], true) = (&lines[..], is_whole) {
        return writeln!(out, "{only}");
    }
    write!(out, "\\begin{{aligned}}\n& {}", lines.join(" \\\\\n& "))?;
    let clause = (!is_whole).then(|| r"\textnormal{where}".to_owned());
    for line in clause.into_iter().chain(printer.definitions()) {
        write!(out, " \\\\\n& {line}")?;
    }
    writeln!(out, "\n\\end{{aligned}}")
}

/// Displays that the target holds exactly when the formula does, and ends the sentence.
pub(crate) fn write_equivalence(
    formula: &Formula,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let printer = Printer::new(formula, notation);
    let end = if printer.part_names.is_empty() {
        "."
    } else {
        ","
    };
    let sides = [target_atom(notation), printer.expand(formula.root()).piece];
    match &Piece::joined(sides, r" \iff ").within("", end).lines()[..] {
        [only] => writeln!(out, "\\[\n  {only}\n\\]")?,
        lines if lines.len() <= LINES_PER_BLOCK => {
            writeln!(
                out,
                "\\begin{{align*}}\n& {}\n\\end{{align*}}",
                lines.join(" \\\\\n& ")
            )?;
        }
        lines => write_blocks(lines.iter().cloned(), out)?,
    }
    if !printer.part_names.is_empty() {
        writeln!(out, "where")?;
        write_blocks(printer.definitions(), out)?;
    }
    Ok(())
}

/// `R(x,y)`, or `f(x) = y` for the graph of an operation.
fn target_atom(notation: &Notation) -> Piece {
    let target = notation.target();
    let (arguments, value) = notation.variables.split_at(target.arity);
    let applied = Math::applied(target, arguments.iter().map(|x| Math::atom(x)).collect());
    let flat = applied.piece.flat();
    Piece::text(
        value
            .first()
            .map_or(flat.clone(), |value| format!("{flat} = {value}")),
    )
}

fn write_blocks(lines: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let mut lines = lines.peekable();
    while lines.peek().is_some() {
        let block = Vec::from_iter(lines.by_ref().take(LINES_PER_BLOCK)).join(" & \\\\\n& ");
        writeln!(out, "\\begin{{flalign*}}\n& {block} &\n\\end{{flalign*}}")?;
    }
    Ok(())
}
