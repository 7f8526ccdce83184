//! From a draft to a structure.

use qfdef_ir::{Element, Structure, StructureBuilder, StructureError, TupleSet};
use qfdef_source::{Cause, Entry, Note, ReadError, ReadOptions};

use crate::draft::{Draft, Kind, Table};
use crate::fault::Fault;
use crate::kinds::Kinds;
use crate::names;
use crate::scanner::Scanner;
use crate::theory::Theory;

/// Builds the structures of one input.
pub(crate) struct Assembler {
    kinds: Kinds,
    /// The last numbered universe, which the next model mostly shares.
    universe: Option<Structure>,
    /// The symbols last said to look like Skolem symbols.
    hinted: Vec<String>,
}

impl Assembler {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            kinds: Kinds::new(options),
            universe: None,
            hinted: Vec::new(),
        }
    }

    pub(crate) fn entry(
        &mut self,
        scanner: &Scanner<'_>,
        mut draft: Draft,
        theory: Option<&Theory>,
    ) -> Result<Entry, ReadError> {
        draft.check_count(scanner)?;
        let (start, size) = (draft.offset, draft.size);
        let at_start = |error| scanner.error_at(start, error);
        let mut builder = self.builder(&mut draft).map_err(at_start)?;
        let mut notes = Vec::new();
        for table in &mut draft.tables {
            let kind = table
                .kind
                .unwrap_or_else(|| self.kinds.settle(table, size, theory, &mut notes));
            table.kind = Some(kind);
            table.auxiliary |= kind == Kind::Function
                && theory.is_some_and(|t| t.is_skolem(&table.name, table.arity));
        }
        separate_arities(&mut draft.tables, &mut notes);
        if theory.is_none() {
            notes.extend(self.skolem_hint(&draft.tables));
        }
        for table in draft.tables {
            let offset = table.offset;
            add(&mut builder, table).map_err(|cause| scanner.error_at(offset, cause))?;
        }
        for numeral in theory.iter().flat_map(|theory| theory.numerals(size)) {
            builder.numeral(numeral as Element).map_err(at_start)?;
        }
        let structure = builder.build().map_err(at_start)?;
        Ok(Entry { structure, notes })
    }

    fn builder(&mut self, draft: &mut Draft) -> Result<StructureBuilder, StructureError> {
        let name = draft
            .number
            .map_or(String::new(), |number| format!("model {number}"));
        if let Some(elements) = draft.elements.take() {
            return StructureBuilder::new(name, elements);
        }
        let universe = match self.universe.take() {
            Some(universe) if universe.size() == draft.size => universe,
            _ => StructureBuilder::numbered("", draft.size, 0)?.build()?,
        };
        Ok(StructureBuilder::on_universe_of(
            name,
            self.universe.insert(universe),
        ))
    }

    /// Without the theory a name is only a hint, and leaving a symbol out changes what is definable.
    fn skolem_hint(&mut self, tables: &[Table]) -> Option<Note> {
        let functions = tables
            .iter()
            .filter(|table| table.kind == Some(Kind::Function));
        let suspects = functions
            .filter(|table| names::looks_skolem(&table.name, table.arity))
            .map(|table| &table.name);
        if suspects.clone().next().is_none() || suspects.clone().eq(&self.hinted) {
            return None;
        }
        self.hinted = suspects.cloned().collect();
        Some(Note::new(format!(
            "Mace4 names its Skolem symbols like {}, but without its echo of the theory they are \
             taken for yours; qfdecide --ignore {} leaves them out",
            self.hinted.join(", "),
            self.hinted.join(",")
        )))
    }
}

fn add(builder: &mut StructureBuilder, table: Table) -> Result<(), Cause> {
    let Table {
        name,
        arity,
        values,
        ..
    } = table;
    if table.auxiliary {
        builder.auxiliary(&name);
    }
    if table.kind == Some(Kind::Function) {
        builder.operation(name, arity, values)?;
        return Ok(());
    }
    let (found, expected) = (values.len(), builder.table_cells(arity)?);
    if found != expected {
        return Err(StructureError::TableLength {
            name,
            found,
            expected,
        }
        .into());
    }
    if let Some(&value) = values.iter().find(|&&value| value > 1) {
        return Err(Fault::NotTruthValue {
            name,
            value: value.into(),
        }
        .into());
    }
    let word = |bits: &[Element]| {
        bits.iter()
            .rev()
            .fold(0, |word, &bit| word << 1 | u64::from(bit))
    };
    let words = values.chunks(64).map(word).collect();
    builder.relation(
        name,
        TupleSet::from_bits(builder.current().size(), arity, words)?,
    )?;
    Ok(())
}

/// LADR tells symbols apart by arity and the IR by name alone. Of those with one name, the user's
/// symbol of least arity keeps it.
fn separate_arities(tables: &mut [Table], notes: &mut Vec<Note>) {
    let mut order: Vec<usize> = (0..tables.len()).collect();
    order.sort_unstable_by_key(|&index| {
        (
            &tables[index].name,
            tables[index].auxiliary,
            tables[index].arity,
        )
    });
    let clashes = |pair: &&[usize; 2]| {
        let [first, second] = pair.map(|index| &tables[index]);
        first.name == second.name && first.arity != second.arity
    };
    let clashing: Vec<usize> = order
        .array_windows()
        .filter(clashes)
        .map(|pair| pair[1])
        .collect();
    for index in clashing {
        let Table { name, arity, .. } = &tables[index];
        let mut fresh = format!("{name}_{arity}");
        while tables.iter().any(|table| table.name == fresh) {
            fresh.push('_');
        }
        notes.push(Note::new(format!(
            "`{name}` has several arities; that of arity {arity} is renamed to `{fresh}`"
        )));
        tables[index].name = fresh;
    }
}
