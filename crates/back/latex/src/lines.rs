//! Breaks mathematics into lines, by an estimate of its width.

/// The width of a line, in widths of a letter. It leaves room for a poor estimate.
const LINE_WIDTH: usize = 74;
/// The width of one step of indentation, which is a quad.
const INDENT_WIDTH: usize = 2;
/// Deeper levels are not indented further, so that something is left of the line.
const DEEPEST_INDENT: usize = 12;

/// Mathematics with the places where it may be broken: between its items.
#[derive(Clone, Debug, Default)]
pub(crate) struct Piece {
    open: String,
    items: Vec<Piece>,
    close: String,
    width: usize,
    /// Whether each item gets a line of its own once they do not all fit on one.
    is_stacked: bool,
}

impl Piece {
    pub(crate) fn text(latex: impl Into<String>) -> Self {
        Self::default().within(&latex.into(), "")
    }

    /// The items with a `sign` that begins each but the first.
    pub(crate) fn joined(items: impl IntoIterator<Item = Self>, sign: &str) -> Self {
        let signed = |(at, item): (usize, Self)| if at == 0 { item } else { item.within(sign, "") };
        let items = Vec::from_iter(items.into_iter().enumerate().map(signed));
        let width = items.iter().map(|item| item.width).sum();
        Self {
            items,
            width,
            ..Self::default()
        }
    }

    /// The items with a comma that ends each but the last.
    pub(crate) fn listed(items: Vec<Self>) -> Self {
        let last = items.len().saturating_sub(1);
        let ended = |(at, item): (usize, Self)| {
            if at == last {
                item
            } else {
                item.within("", ",")
            }
        };
        Self::joined(items.into_iter().enumerate().map(ended), "")
    }

    pub(crate) fn stacked(mut self, is_stacked: bool) -> Self {
        self.is_stacked = is_stacked;
        self
    }

    pub(crate) fn within(mut self, open: &str, close: &str) -> Self {
        self.width += width(open) + width(close);
        self.open.insert_str(0, open);
        self.close.push_str(close);
        self
    }

    /// Whether it is plain text that ends in `last`.
    pub(crate) fn ends_with(&self, last: char) -> bool {
        self.items.is_empty() && self.close.is_empty() && self.open.ends_with(last)
    }

    pub(crate) fn flat(&self) -> String {
        let items: String = self.items.iter().map(Self::flat).collect();
        format!("{}{items}{}", self.open, self.close)
    }

    /// The lines, each with its indentation.
    pub(crate) fn lines(&self) -> Vec<String> {
        let mut page = Page::default();
        page.place(self, 0);
        page.done.push(page.line);
        page.done
    }
}

#[derive(Default)]
struct Page {
    done: Vec<String>,
    line: String,
    used: usize,
}

impl Page {
    fn place(&mut self, piece: &Piece, depth: usize) {
        if self.used + piece.width <= LINE_WIDTH {
            return self.push(&piece.flat());
        }
        self.push(&piece.open);
        let mut after_broken = false;
        for (at, item) in piece.items.iter().enumerate() {
            if at > 0 && (piece.is_stacked || after_broken || self.used + item.width > LINE_WIDTH) {
                self.new_line(depth + 1);
            }
            let lines = self.done.len();
            self.place(item, depth + 1);
            after_broken = self.done.len() > lines;
        }
        self.push(&piece.close);
    }

    fn push(&mut self, latex: &str) {
        self.line.push_str(latex);
        self.used += width(latex);
    }

    fn new_line(&mut self, depth: usize) {
        let depth = depth.min(DEEPEST_INDENT);
        let indent = match depth {
            1 => r"\quad{}".to_owned(),
            _ => format!("\\hspace{{{depth}em}}{{}}"),
        };
        self.done.push(std::mem::replace(&mut self.line, indent));
        self.used = depth * INDENT_WIDTH;
    }
}

/// About how many letters wide some LaTeX is. A command counts as one sign unless it is known to
/// print nothing, and a space as the room around a sign.
pub(crate) fn width(latex: &str) -> usize {
    const SILENT: [&str; 9] = [
        "text",
        "textnormal",
        "mathrm",
        "mathbin",
        "mathrel",
        "normalfont",
        "ttfamily",
        "scriptsize",
        "ensuremath",
    ];
    let visible = |text: &str| text.chars().filter(|c| !"{}^_".contains(*c)).count();
    let mut pieces = latex.split('\\');
    let first = visible(pieces.next().unwrap_or(""));
    let after_backslash = |piece: &str| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        match &piece[..piece.len() - rest.len()] {
            "char" => 1 + visible(rest.trim_start_matches(|c: char| c.is_ascii_digit())),
            "iff" => 4 + visible(rest),
            command => {
                visible(rest) + usize::from(!command.is_empty() && !SILENT.contains(&command))
            }
        }
    };
    first + pieces.map(after_backslash).sum::<usize>()
}
