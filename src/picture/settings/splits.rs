//! The value of the `refine` setting.

use super::value::{List, Value};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::Curve;
use crate::engine::tree::{Address, Tree};
use crate::engine::words::{grouped, joined};

/// The cells that `refine` splits. Each is named by the children that lead to it, counted from 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Splits(Vec<List<u128>>);

impl Splits {
    /// The most cells in a list, which keeps a link within what browsers take.
    const MAX_CELLS: usize = 20_000;

    /// The cells that make a tree from its least depth, or `None` if all its leaves are of one level.
    pub fn of(tree: &Tree) -> Result<Option<Self>> {
        let chain = |cell: Address| {
            let parents = cell.lineage(tree.curve()).filter_map(|own| own.parent(tree.curve()));
            let mut chain: Vec<_> = parents.map(|(_, position)| position + 1).collect();
            chain.reverse();
            List(chain)
        };
        let chains: Vec<_> = tree.last_splits().into_iter().map(chain).collect();
        if chains.len() > Self::MAX_CELLS {
            let limit = grouped(Self::MAX_CELLS as u128);
            return Err(Error::limit(format!("a link holds at most {limit} split cells")));
        }
        Ok((!chains.is_empty()).then_some(Self(chains)))
    }

    /// The cells on `curve`. It is an error if one names a child that the curve lacks.
    pub fn addresses(&self, curve: &Curve) -> Result<Vec<Address>> {
        let address = |List(chain): &List<u128>| {
            let (children, deepest) = (curve.children(), Tree::max_depth(curve));
            if let Some(child) = chain.iter().find(|child| !(1..=children).contains(child)) {
                let cause =
                    format!("refine names child {child}, but they run from 1 to {children}");
                return Err(Error::invalid(cause));
            }
            if chain.len() >= deepest as usize {
                let cause = format!("refine goes past the limit of {deepest} levels");
                return Err(Error::limit(cause));
            }
            Ok(chain.iter().fold(Address::ROOT, |parent, child| parent.child(curve, child - 1)))
        };
        self.0.iter().map(address).collect()
    }
}

impl Value for Splits {
    fn read(text: &str) -> Result<Self, String> {
        let chains = text.split(';').filter(|chain| !chain.trim().is_empty());
        if chains.clone().count() > Self::MAX_CELLS {
            return Err(format!("within the limit of {} cells", grouped(Self::MAX_CELLS as u128)));
        }
        let chains: Result<Vec<_>, _> = chains.map(List::read).collect();
        let chains = chains.ok().filter(|chains| !chains.is_empty());
        chains.map(Self).ok_or("a list of cells, as in 3;3,1;2,4,4".into())
    }

    fn write(&self) -> String {
        joined(self.0.iter().map(List::write), ";")
    }
}
