//! Simple roots in a third of their usual memory.

use super::Root;
use crate::Disc;
use crate::arith::wire::Wire;

pub struct Packed(Box<[u8]>);

impl Packed {
    /// About the memory for each disc of a low accuracy.
    pub const BYTES: f64 = 40.0;

    pub fn new(roots: &[Root]) -> Self {
        let mut bytes = Vec::new();
        roots.iter().for_each(|root| root.disc.encode(&mut bytes));
        Self(bytes.into())
    }

    pub fn unpack(&self) -> Vec<Root> {
        let mut rest = &self.0[..];
        Vec::from_iter(std::iter::from_fn(|| Disc::decode(&mut rest)).map(Root::simple))
    }
}
