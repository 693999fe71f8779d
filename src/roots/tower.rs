//! The derivatives of a polynomial, made as they are needed.

use crate::eval::Evaluator;
use crate::{Error, Options, Poly};

/// Each derivative so far, from order zero, and its evaluator once that was asked for.
pub struct Tower {
    floors: Vec<(Poly, Option<Evaluator>)>,
    options: Options,
}

impl Tower {
    pub fn new(f: Poly, options: &Options) -> Self {
        Self {
            floors: vec![(f, None)],
            options: options.clone(),
        }
    }

    pub fn derivative(&mut self, order: usize) -> Result<&Evaluator, Error> {
        for below in self.floors.len() - 1..order {
            self.floors.push((self.floors[below].0.derivative()?, None));
        }
        let (f, evaluator) = &mut self.floors[order];
        Ok(evaluator.get_or_insert_with(|| Evaluator::new(f, &self.options)))
    }
}
