//! Choosing the parts of a large formula that are written once, under a name.

use qfdef_ir::{Formula, NodeId};

/// A formula up to this size reads better with its repeats written out.
const SMALL_FORMULA: u64 = 400;
/// A part up to this size is hardly longer than a name.
const SMALL_PART: u64 = 6;
/// The most levels of a formula that are written inside one another.
const MAX_DEPTH: u32 = 48;

/// The nodes to write under a name, arguments first: those that a large formula repeats, and
/// enough others that nothing nests more than 48 deep.
///
/// With these named, the text is linear in the size of the graph. The root, variables and
/// constants are never named, and an ordinary short formula has no named part.
pub fn named_parts(formula: &Formula) -> Vec<NodeId> {
    let mut uses = vec![0u8; formula.ids().len()];
    if formula.size() > SMALL_FORMULA {
        for arg in formula.ids().flat_map(|id| formula.args(id)) {
            uses[arg.index()] = uses[arg.index()].saturating_add(1);
        }
    }
    let mut named = Vec::new();
    // The size and depth of what is written where a node is used.
    let mut written: Vec<(u64, u32)> = Vec::with_capacity(uses.len());
    for id in formula.ids() {
        let args = formula.args(id).iter().map(|arg| written[arg.index()]);
        let (size, depth) = args.fold((1u64, 1), |(size, depth), arg| {
            (size.saturating_add(arg.0), depth.max(arg.1 + 1))
        });
        let is_repeated = uses[id.index()] > 1 && size > SMALL_PART;
        if (is_repeated || depth >= MAX_DEPTH) && id != formula.root() {
            named.push(id);
            written.push((1, 1));
        } else {
            written.push((size, depth));
        }
    }
    named
}
