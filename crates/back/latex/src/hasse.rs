//! Hasse diagrams in TikZ.

use std::io::{self, Write};

use qfdef_ir::Element;

use crate::lines::width;
use crate::notation::Elements;
use crate::order::Order;

/// More arrows than this hide the diagram, so a larger map is left to its table.
const MOST_ARROWS: usize = 8;
/// The greatest height and the greatest width of a diagram, in centimetres. TeX cannot measure
/// more than five metres.
const EXTENT: (f64, f64) = (14.0, 120.0);
/// An edge that comes this close to another element, in centimetres, is bent around it.
const CLEARANCE: f64 = 0.12;

const STYLES: &str = r"\begin{tikzpicture}[baseline=(current bounding box.center),
  point/.style={circle, draw, fill=white, inner sep=0pt, minimum size=4.5pt},
  marked/.style={point, fill=black, minimum size=5.5pt},
  tag/.style={font=\small, fill=white, fill opacity=0.85, text opacity=1, inner sep=1pt},
  sends/.style={-stealth, densely dashed, blue!70!black, shorten <=2pt, shorten >=2pt}]";

/// An order, laid out in centimetres.
pub(crate) struct Diagram<'a> {
    elements: &'a Elements,
    places: Vec<(f64, f64)>,
    covers: Vec<(usize, usize)>,
    /// From the middle to the end of the outermost label.
    half_width: f64,
}

impl<'a> Diagram<'a> {
    pub(crate) fn new(order: &Order, elements: &'a Elements) -> Self {
        let places = order.places();
        let label = 0.18
            * elements
                .all()
                .iter()
                .map(|name| width(name))
                .fold(0, usize::max) as f64;
        let (side, top) = places.iter().fold((0.5, 1.0), |(side, top), place| {
            (place.0.abs().max(side), place.1.max(top))
        });
        let across = (label + 0.7).max(1.4).min(EXTENT.1 / (2.0 * side + 2.0));
        let up = (0.3 * side * across).clamp(0.9, 2.5).min(EXTENT.0 / top);
        Self {
            elements,
            places: places.iter().map(|&(x, y)| (x * across, y * up)).collect(),
            covers: order.covers(),
            half_width: side * across + label.min(across),
        }
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\\fit{{{STYLES}")?;
        self.write_graph('a', 0.0, &[], out)?;
        self.write_labels('a', "right", &[], out)?;
        writeln!(out, "\\end{{tikzpicture}}}}")
    }

    /// Two diagrams side by side, with the domain of `map` marked in this and its image in `to`.
    pub(crate) fn write_map(
        &self,
        to: &Self,
        map: &[(Element, Element)],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (domain, image): (Vec<_>, Vec<_>) = map.iter().copied().unzip();
        writeln!(out, "\\fit{{{STYLES}")?;
        self.write_graph('a', 0.0, &domain, out)?;
        to.write_graph('b', self.half_width + to.half_width + 2.0, &image, out)?;
        let arrows = if shows_arrows(map) { map } else { &[] };
        for (element, image) in arrows {
            writeln!(
                out,
                "\\draw[sends] (a{element}) to[bend left=18] (b{image});"
            )?;
        }
        self.write_labels('a', "left", &domain[..arrows.len()], out)?;
        to.write_labels('b', "right", &image[..arrows.len()], out)?;
        writeln!(out, "\\end{{tikzpicture}}}}")
    }

    fn write_graph(
        &self,
        id: char,
        shift: f64,
        marked: &[Element],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let is_marked = |point: usize| marked.contains(&(point as Element));
        for (point, (x, y)) in self.places.iter().enumerate() {
            let style = if is_marked(point) { "marked" } else { "point" };
            writeln!(
                out,
                "\\node[{style}] ({id}{point}) at ({:.2},{y:.2}) {{}};",
                x + shift
            )?;
        }
        for &(lower, upper) in &self.covers {
            let style = if is_marked(lower) && is_marked(upper) {
                "[very thick]"
            } else {
                ""
            };
            let path = if self.is_blocked(lower, upper) {
                "to[bend right=20]"
            } else {
                "--"
            };
            writeln!(out, "\\draw{style} ({id}{lower}) {path} ({id}{upper});")?;
        }
        Ok(())
    }

    /// Labels stand on the outer side. Those in the middle, and those at the `ends` of arrows,
    /// stand on the `usual` side.
    fn write_labels(
        &self,
        id: char,
        usual: &str,
        ends: &[Element],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for (point, (name, &(x, _))) in self.elements.all().iter().zip(&self.places).enumerate() {
            let side = match x {
                _ if x == 0.0 || ends.contains(&(point as Element)) => usual,
                ..0.0 => "left",
                _ => "right",
            };
            writeln!(
                out,
                "\\node[tag, {side}=4pt] at ({id}{point}) {{${name}$}};"
            )?;
        }
        Ok(())
    }

    fn is_blocked(&self, lower: usize, upper: usize) -> bool {
        let (from, to) = (self.places[lower], self.places[upper]);
        let (run, rise) = (to.0 - from.0, to.1 - from.1);
        let distance =
            |(x, y): (f64, f64)| ((x - from.0) * rise - (y - from.1) * run).abs() / run.hypot(rise);
        let mut between = self
            .places
            .iter()
            .filter(|place| from.1 < place.1 && place.1 < to.1);
        between.any(|&place| distance(place) < CLEARANCE)
    }
}

/// Whether a diagram shows this map by arrows.
pub(crate) fn shows_arrows(map: &[(Element, Element)]) -> bool {
    map.len() <= MOST_ARROWS
}
