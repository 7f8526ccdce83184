//! Quantifier-free formulas as hash-consed graphs.
//!
//! Arguments come before the nodes that use them, so one pass in order replaces recursion.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::FormulaError;

/// A node of one [`Formula`] or [`FormulaBuilder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// The node's position, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol of one [`Formula`] or [`FormulaBuilder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(u32);

impl SymbolId {
    /// The symbol's position in [`Formula::symbols`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term or a formula, over earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    /// The variable at this position.
    Var(usize),
    /// An operation applied to terms.
    Op(SymbolId, &'a [NodeId]),
    /// A relation applied to terms.
    Rel(SymbolId, &'a [NodeId]),
    /// An equation between terms.
    Eq(NodeId, NodeId),
    /// A negation.
    Not(NodeId),
    /// A conjunction; the empty one is true.
    And(&'a [NodeId]),
    /// A disjunction; the empty one is false.
    Or(&'a [NodeId]),
}

impl Node<'_> {
    /// Whether the node stands for an element and not for a truth value.
    pub fn is_term(self) -> bool {
        matches!(self, Self::Var(_) | Self::Op(..))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Head {
    Var(u32),
    Op(SymbolId),
    Rel(SymbolId),
    Eq,
    Not,
    And,
    Or,
}

/// Nodes in flat arrays, since a formula can have millions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Graph {
    /// Each head, and where its arguments end.
    heads: Vec<(Head, u32)>,
    args: Vec<NodeId>,
}

impl Graph {
    #[inline]
    fn args(&self, id: NodeId) -> &[NodeId] {
        let start = id.index().checked_sub(1).map_or(0, |at| self.heads[at].1);
        &self.args[start as usize..self.heads[id.index()].1 as usize]
    }

    #[inline]
    fn node(&self, id: NodeId) -> Node<'_> {
        let args = self.args(id);
        match self.heads[id.index()].0 {
            Head::Var(index) => Node::Var(index as usize),
            Head::Op(symbol) => Node::Op(symbol, args),
            Head::Rel(symbol) => Node::Rel(symbol, args),
            Head::Eq => Node::Eq(args[0], args[1]),
            Head::Not => Node::Not(args[0]),
            Head::And => Node::And(args),
            Head::Or => Node::Or(args),
        }
    }

    fn push(&mut self, head: Head, args: impl IntoIterator<Item = NodeId>) -> NodeId {
        self.args.extend(args);
        let end = u32::try_from(self.args.len()).expect("memory runs out before 2^32 arguments");
        self.heads.push((head, end));
        NodeId(self.heads.len() as u32 - 1)
    }

    fn check_sorts(&self, id: NodeId) -> Result<(), FormulaError> {
        let takes_terms = !matches!(self.node(id), Node::Not(_) | Node::And(_) | Node::Or(_));
        let is_misfit = |arg: &&NodeId| self.node(**arg).is_term() != takes_terms;
        match self.args(id).iter().find(is_misfit).map(|arg| arg.index()) {
            None => Ok(()),
            Some(node) if takes_terms => Err(FormulaError::FormulaForTerm { node }),
            Some(node) => Err(FormulaError::TermForFormula { node }),
        }
    }
}

/// A quantifier-free formula. Its last node is the root, which reaches every other.
///
/// Symbols are held by name, so one formula serves every structure that has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    variables: Vec<String>,
    symbols: Vec<String>,
    graph: Graph,
}

impl Formula {
    /// The names of the variables, one for each place of the relation that the formula defines.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The symbols that occur in the formula.
    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// The name of a symbol.
    pub fn symbol(&self, id: SymbolId) -> &str {
        &self.symbols[id.index()]
    }

    /// Every node, arguments first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (0..self.graph.heads.len() as u32).map(NodeId)
    }

    /// The node that is the whole formula.
    pub fn root(&self) -> NodeId {
        NodeId(self.graph.heads.len() as u32 - 1)
    }

    /// What a node is.
    #[inline]
    pub fn node(&self, id: NodeId) -> Node<'_> {
        self.graph.node(id)
    }

    /// The arguments of a node, whatever its kind.
    #[inline]
    pub fn args(&self, id: NodeId) -> &[NodeId] {
        self.graph.args(id)
    }

    /// The variables, symbols, `=` signs and connectives of the formula written with nothing
    /// shared. `x != y` has 4, and true has 1. The count stops at `u64::MAX`.
    pub fn size(&self) -> u64 {
        self.sizes()[self.root().index()]
    }

    /// The [size](Self::size) of every node, by [index](NodeId::index).
    pub fn sizes(&self) -> Vec<u64> {
        let mut sizes: Vec<u64> = Vec::with_capacity(self.ids().len());
        for id in self.ids() {
            let own = match self.node(id) {
                Node::And(args) | Node::Or(args) if !args.is_empty() => args.len() as u64 - 1,
                _ => 1,
            };
            let parts = self.args(id).iter().map(|arg| sizes[arg.index()]);
            sizes.push(parts.fold(own, u64::saturating_add));
        }
        sizes
    }
}

/// Builds formulas, keeping one node for equal parts. It does not simplify.
#[derive(Clone, Debug, Default)]
pub struct FormulaBuilder {
    symbols: Vec<String>,
    graph: Graph,
    known: HashTable<NodeId>,
}

impl FormulaBuilder {
    /// A builder with no nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// The symbol with this name. New names are numbered in the order they are asked for.
    pub fn symbol(&mut self, name: &str) -> SymbolId {
        let known = self.symbols.iter().position(|symbol| symbol == name);
        SymbolId(known.unwrap_or_else(|| {
            self.symbols.push(name.to_owned());
            self.symbols.len() - 1
        }) as u32)
    }

    /// The id of `node`, whose symbol and arguments must come from this builder.
    pub fn add(&mut self, node: Node<'_>) -> NodeId {
        let Self { graph, known, .. } = self;
        let hash = FxBuildHasher.hash_one(node);
        if let Some(&id) = known.find(hash, |&id| graph.node(id) == node) {
            return id;
        }
        let id = match node {
            Node::Var(index) => graph.push(Head::Var(index.try_into().unwrap_or(u32::MAX)), []),
            Node::Op(symbol, args) => graph.push(Head::Op(symbol), args.iter().copied()),
            Node::Rel(symbol, args) => graph.push(Head::Rel(symbol), args.iter().copied()),
            Node::Eq(left, right) => graph.push(Head::Eq, [left, right]),
            Node::Not(arg) => graph.push(Head::Not, [arg]),
            Node::And(args) => graph.push(Head::And, args.iter().copied()),
            Node::Or(args) => graph.push(Head::Or, args.iter().copied()),
        };
        known.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(graph.node(id)));
        id
    }

    /// What a node is.
    #[inline]
    pub fn node(&self, id: NodeId) -> Node<'_> {
        self.graph.node(id)
    }

    /// The memory that the nodes take, in bytes.
    pub fn bytes(&self) -> u64 {
        let Graph { heads, args } = &self.graph;
        (size_of_val(&heads[..]) + size_of_val(&args[..]) + self.known.allocation_size()) as u64
    }

    /// The formula at `root`, without the nodes and symbols that it does not use.
    pub fn build(&self, root: NodeId, variables: Vec<String>) -> Result<Formula, FormulaError> {
        if self.node(root).is_term() {
            return Err(FormulaError::TermForFormula { node: root.index() });
        }
        let mut used = vec![false; root.index() + 1];
        used[root.index()] = true;
        for id in (0..=root.0).rev().map(NodeId) {
            if used[id.index()] {
                self.graph.check_sorts(id)?;
                for arg in self.graph.args(id) {
                    used[arg.index()] = true;
                }
            }
        }

        let mut symbols = Vec::new();
        let mut new_symbols = vec![None; self.symbols.len()];
        let mut keep = |symbol: SymbolId| {
            *new_symbols[symbol.index()].get_or_insert_with(|| {
                symbols.push(self.symbols[symbol.index()].clone());
                SymbolId(symbols.len() as u32 - 1)
            })
        };
        let mut graph = Graph::default();
        let mut new_ids = vec![root; used.len()];
        for id in (0..=root.0).map(NodeId).filter(|id| used[id.index()]) {
            let head = match self.graph.heads[id.index()].0 {
                Head::Var(index) if index as usize >= variables.len() => {
                    let (index, count) = (index as usize, variables.len());
                    return Err(FormulaError::UnknownVariable { index, count });
                }
                Head::Op(symbol) => Head::Op(keep(symbol)),
                Head::Rel(symbol) => Head::Rel(keep(symbol)),
                head => head,
            };
            let args = self.graph.args(id).iter().map(|arg| new_ids[arg.index()]);
            new_ids[id.index()] = graph.push(head, args);
        }
        Ok(Formula {
            variables,
            symbols,
            graph,
        })
    }
}
