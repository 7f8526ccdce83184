//! One module for each way in which a model is printed. Each reads one model as a draft.

mod equations;
pub(crate) mod grid;
pub(crate) mod listing;
pub(crate) mod portable;
pub(crate) mod term;
pub(crate) mod tex;
pub(crate) mod tptp;
pub(crate) mod xml;
