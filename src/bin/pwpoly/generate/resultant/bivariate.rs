//! Dense polynomials in x and y with small Gaussian integer coefficients.

use rug::Integer;

use super::field::{Field, Residue};
use crate::generate::random::{Factor, Factors};

/// A polynomial of total degree n in which `y^n` appears, so that it has degree n in y at every x.
pub struct Bivariate {
    /// `rows[i][j]` multiplies `x^i y^j`, for `i + j <= n`.
    pub rows: Vec<Vec<Factor>>,
}

impl Bivariate {
    pub fn draw(n: usize, factors: &mut Factors) -> Self {
        let mut draw = |i, j| {
            if (i, j) == (0, n) {
                factors.draw_nonzero()
            } else {
                factors.draw()
            }
        };
        let row = |i| (0..=n - i).map(|j| draw(i, j)).collect();
        let rows = (0..=n).map(row).collect();
        Self { rows }
    }

    pub fn degree(&self) -> usize {
        self.rows.len() - 1
    }

    pub fn is_real(&self) -> bool {
        self.rows.iter().flatten().all(|&[_, im]| im == 0)
    }

    /// Bounds the sum of the squared moduli of the coefficients in y, wherever `|x| = 1`.
    pub fn squared_norm_bound(&self) -> Integer {
        let column_sum = |j: usize| {
            let column = self.rows.iter().filter_map(|row| row.get(j));
            Integer::from(column.map(|[re, im]| re.abs() + im.abs()).sum::<i32>())
        };
        (0..=self.degree()).map(|j| column_sum(j).square()).sum()
    }

    /// The image in a field where `unit` stands for the imaginary unit.
    pub fn reduce(&self, field: Field, unit: Residue) -> Reduced {
        let reduce = |factor: &Factor| {
            let [re, im] = factor.map(|part| field.residue(part.into()));
            field.add(re, field.mul(unit, im))
        };
        let reduce_row = |row: &Vec<Factor>| row.iter().map(reduce).collect();
        let rows = self.rows.iter().map(reduce_row).collect();
        Reduced { field, rows }
    }
}

/// A [`Bivariate`] modulo a prime.
pub struct Reduced {
    field: Field,
    rows: Vec<Vec<Residue>>,
}

impl Reduced {
    /// The coefficients in y at one x.
    pub fn at(&self, x: Residue) -> Vec<Residue> {
        let mut values = vec![Residue::ZERO; self.rows.len()];
        for row in self.rows.iter().rev() {
            for (value, &coefficient) in values.iter_mut().zip(row) {
                *value = self.field.add(self.field.mul(*value, x), coefficient);
            }
        }
        values
    }
}
