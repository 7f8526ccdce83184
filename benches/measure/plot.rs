//! Time against size, on logarithmic axes, as SVG.

use std::fmt::{self, Write};

/// Colours that stay apart for the colour-blind.
const COLOURS: [&str; 3] = ["#0072b2", "#d55e00", "#009e73"];
const DASHES: &str = r#"stroke-dasharray="6 4""#;
/// The plotting area of a panel, the room on its left, and the room above it.
const WIDTH: f64 = 230.0;
const HEIGHT: f64 = 220.0;
const LEFT: f64 = 70.0;
const TOP: f64 = 40.0;

pub(crate) struct Curve {
    /// The position of its family in the legend.
    pub(crate) family: usize,
    /// Merging is dashed, and splitting solid.
    pub(crate) dashed: bool,
    /// Sizes and seconds.
    pub(crate) points: Vec<(usize, f64)>,
}

pub(crate) struct Panel {
    pub(crate) title: &'static str,
    /// Each is twice the one before.
    pub(crate) sizes: Vec<usize>,
    pub(crate) curves: Vec<Curve>,
}

/// The panels side by side, on one scale of time.
pub(crate) fn svg(panels: &[Panel], families: &[&str]) -> Result<String, fmt::Error> {
    let points = panels
        .iter()
        .flat_map(|p| &p.curves)
        .flat_map(|curve| &curve.points);
    let exponents = points.map(|(_, seconds)| seconds.log10());
    let low = exponents.clone().fold(-3.0, f64::min).floor() as i32;
    let high = exponents.fold(-1.0, f64::max).ceil() as i32;
    let (width, height) = (
        panels.len() as f64 * (LEFT + WIDTH) + 25.0,
        TOP + HEIGHT + 85.0,
    );

    let mut out = String::new();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>"#
    )?;
    for (index, panel) in panels.iter().enumerate() {
        let left = index as f64 * (LEFT + WIDTH) + LEFT;
        writeln!(out, r#"<g transform="translate({left} {TOP})">"#)?;
        draw(&mut out, panel, low, high)?;
        writeln!(out, "</g>")?;
    }
    let families = families
        .iter()
        .zip(COLOURS)
        .map(|(&name, colour)| (name, colour, ""));
    let algorithms = [("splitting", "black", ""), ("merging", "black", DASHES)];
    for (index, (name, colour, dashes)) in families.chain(algorithms).enumerate() {
        let (x, y) = (LEFT + 165.0 * index as f64, height - 18.0);
        writeln!(
            out,
            r#"<path d="M{x} {y}h26" stroke="{colour}" stroke-width="2" {dashes}/>"#
        )?;
        label(&mut out, (x + 32.0, y + 4.0), "start", name)?;
    }
    Ok(out + "</svg>\n")
}

/// Draws a panel whose time axis runs from `10^low` to `10^high` seconds.
fn draw(out: &mut String, panel: &Panel, low: i32, high: i32) -> fmt::Result {
    let steps = panel.sizes.len().max(2) as f64 - 1.0;
    let x = |size: usize| WIDTH * (size as f64 / panel.sizes[0] as f64).log2() / steps;
    let y = |exponent: f64| HEIGHT * (f64::from(high) - exponent) / f64::from(high - low);

    label(out, (WIDTH / 2.0, -16.0), "middle", panel.title)?;
    for exponent in low..=high {
        let y = y(exponent.into());
        writeln!(out, r#"<path d="M0 {y:.1}h{WIDTH}" stroke="gainsboro"/>"#)?;
        let time = match exponent {
            ..0 => format!("{} ms", 10f64.powi(exponent + 3)),
            _ => format!("{} s", 10f64.powi(exponent)),
        };
        label(out, (-8.0, y + 4.0), "end", &time)?;
    }
    for &size in &panel.sizes {
        label(out, (x(size), HEIGHT + 18.0), "middle", &size.to_string())?;
    }
    label(out, (WIDTH / 2.0, HEIGHT + 38.0), "middle", "elements")?;
    for curve in &panel.curves {
        let (colour, dashes) = (
            COLOURS[curve.family],
            if curve.dashed { DASHES } else { "" },
        );
        let mut line = String::new();
        for &(size, seconds) in &curve.points {
            let (x, y) = (x(size), y(seconds.log10()));
            write!(line, "{x:.1},{y:.1} ")?;
            writeln!(
                out,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#
            )?;
        }
        writeln!(
            out,
            r#"<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2" {dashes}/>"#
        )?;
    }
    Ok(())
}

fn label(out: &mut String, (x, y): (f64, f64), anchor: &str, text: &str) -> fmt::Result {
    writeln!(
        out,
        r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
    )
}
