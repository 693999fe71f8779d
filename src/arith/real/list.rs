//! Long lists of exact numbers in little memory.

use std::borrow::Cow;

use super::{Real, Repr};
use crate::arith::parallel;
use crate::{Error, memory};

/// A shorter list is not worth the time that packing takes.
const LONG: usize = 1 << 12;

/// A list of [`Real`] numbers. A long one takes 8 bytes for each if they are all short integers, 12 if
/// they are doubles or short decimals, and otherwise 24.
#[derive(Debug, Clone)]
pub enum RealList {
    Plain(Vec<Real>),
    Packed {
        mantissas: Vec<i64>,
        /// Twice each exponent, plus 1 if it is of ten. Zeros at the end are left out.
        scales: Vec<i32>,
    },
}

impl Real {
    #[inline(always)]
    fn packed(&self) -> Option<(i64, i32)> {
        let (mantissa, scale) = match self.0 {
            Repr::Binary { mantissa, exponent } => (mantissa, 2 * exponent),
            Repr::Decimal { mantissa, exponent } => (mantissa, 2 * exponent + 1),
            _ => return None,
        };
        Some((mantissa, scale.try_into().ok()?))
    }

    #[inline(always)]
    fn unpacked(mantissa: i64, scale: i32) -> Self {
        let exponent = (scale >> 1).into();
        Self(match scale & 1 {
            0 => Repr::Binary { mantissa, exponent },
            _ => Repr::Decimal { mantissa, exponent },
        })
    }
}

impl RealList {
    pub const EMPTY: Self = Self::Plain(Vec::new());

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        match capacity {
            ..LONG => Self::Plain(Vec::with_capacity(capacity)),
            _ => Self::Packed {
                mantissas: Vec::with_capacity(capacity),
                scales: Vec::new(),
            },
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        match self {
            Self::Plain(list) => list.len(),
            Self::Packed { mantissas, .. } => mantissas.len(),
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Beyond the end it is zero.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Cow<'_, Real> {
        static ZERO: Real = Real::ZERO;
        match self {
            Self::Plain(list) => Cow::Borrowed(list.get(index).unwrap_or(&ZERO)),
            Self::Packed { mantissas, scales } => Cow::Owned(Real::unpacked(
                mantissas.get(index).copied().unwrap_or(0),
                scales.get(index).copied().unwrap_or(0),
            )),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, Real>> {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline(always)]
    pub fn push(&mut self, x: Real) {
        match (&mut *self, x.packed()) {
            (Self::Plain(list), _) => list.push(x),
            (Self::Packed { mantissas, scales }, Some((mantissa, scale))) => {
                if scale != 0 {
                    if scales.len() < mantissas.len() || scales.is_empty() {
                        fill_up(scales, mantissas.len(), mantissas.capacity());
                    }
                    scales.push(scale);
                }
                mantissas.push(mantissa);
            }
            _ => self.unpack().push(x),
        }
    }

    pub fn append(&mut self, other: Self) {
        match (&mut *self, other) {
            (
                Self::Packed { mantissas, scales },
                Self::Packed {
                    mantissas: more_mantissas,
                    scales: more_scales,
                },
            ) => {
                if !more_scales.is_empty() {
                    fill_up(scales, mantissas.len(), mantissas.capacity());
                    scales.extend(more_scales);
                }
                mantissas.extend(more_mantissas);
            }
            (_, Self::Plain(list)) => list.into_iter().for_each(|x| self.push(x)),
            (_, other) => other.iter().for_each(|x| self.push(x.into_owned())),
        }
    }

    /// Makes sure that [`RealList::set`] has the memory for this entry. It changes no number.
    pub fn make_room(&mut self, index: usize, x: &Real) -> Result<(), Error> {
        const WHAT: &str = "a polynomial of this degree";
        if x.is_zero() {
            return Ok(());
        }
        if matches!(self, Self::Plain(list) if list.len() <= LONG) && index >= LONG {
            let mut packed = Self::with_capacity(LONG);
            packed.append(std::mem::replace(self, Self::EMPTY));
            *self = packed;
        }
        let extra = |length: usize| (index + 1).saturating_sub(length);
        match (&mut *self, x.packed()) {
            (Self::Plain(list), _) => memory::reserve(list, extra(list.len()), WHAT),
            (Self::Packed { mantissas, scales }, Some((_, scale))) => {
                memory::reserve(mantissas, extra(mantissas.len()), WHAT)?;
                let more_scales = if scale == 0 { 0 } else { extra(scales.len()) };
                memory::reserve(scales, more_scales, WHAT)
            }
            (Self::Packed { mantissas, .. }, None) => {
                let bytes = mantissas.capacity() * size_of::<Real>();
                memory::require(bytes as f64, || WHAT.into())?;
                let list = self.unpack();
                memory::reserve(list, extra(list.len()), WHAT)
            }
        }
    }

    /// The list grows as far as it must, and then loses any zeros at its end.
    pub fn set(&mut self, index: usize, x: Real) {
        fn put<T: Clone>(list: &mut Vec<T>, index: usize, x: T, zero: T) {
            list.resize(list.len().max(index + 1), zero);
            list[index] = x;
        }
        if index >= self.len() && x.is_zero() {
            return;
        }
        match (&mut *self, x.packed()) {
            (Self::Packed { mantissas, scales }, Some((mantissa, scale))) => {
                put(mantissas, index, mantissa, 0);
                if scale != 0 || index < scales.len() {
                    put(scales, index, scale, 0);
                }
            }
            _ => put(self.unpack(), index, x, Real::ZERO),
        }
        self.trim();
    }

    /// Removes the zeros at the end.
    #[inline]
    pub fn trim(&mut self) {
        let last = (0..self.len()).rfind(|&index| !self.get(index).is_zero());
        let length = last.map_or(0, |last| last + 1);
        match self {
            _ if length == 0 => *self = Self::EMPTY,
            Self::Plain(list) => list.truncate(length),
            Self::Packed { mantissas, scales } => {
                mantissas.truncate(length);
                scales.truncate(length);
            }
        }
    }

    /// About the bytes that it takes.
    pub fn footprint(&self) -> usize {
        match self {
            Self::Plain(list) => list.iter().map(Real::footprint).sum(),
            Self::Packed { mantissas, scales } => {
                size_of_val(&mantissas[..]) + size_of_val(&scales[..])
            }
        }
    }

    /// See [`parallel::touch_spare`].
    pub fn touch_spare(&mut self, threads: usize) {
        match self {
            Self::Plain(list) => parallel::touch_spare(threads, list),
            Self::Packed { mantissas, .. } => parallel::touch_spare(threads, mantissas),
        }
    }

    #[inline(never)]
    fn unpack(&mut self) -> &mut Vec<Real> {
        if let Self::Packed { mantissas, .. } = self {
            let mut list = Vec::with_capacity(mantissas.capacity());
            list.extend(self.iter().map(Cow::into_owned));
            *self = Self::Plain(list);
        }
        match self {
            Self::Plain(list) => list,
            Self::Packed { .. } => unreachable!("it was just unpacked"),
        }
    }
}

/// Puts back the zeros that were left out.
#[inline(never)]
fn fill_up(scales: &mut Vec<i32>, length: usize, capacity: usize) {
    scales.reserve_exact(capacity - scales.len());
    scales.resize(length, 0);
}

impl Default for RealList {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl From<Vec<Real>> for RealList {
    #[inline]
    fn from(list: Vec<Real>) -> Self {
        if list.len() < LONG || list.iter().any(|x| x.packed().is_none()) {
            return Self::Plain(list);
        }
        let mut packed = Self::with_capacity(list.len());
        packed.append(Self::Plain(list));
        packed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracle::Random;

    /// The last two do not fit in a packed list.
    const KINDS: [&str; 8] = [
        "0",
        "-7",
        "9223372036854775807",
        "3p-5000",
        "-2.5e-400000000",
        "1e1073741823",
        "1e1073741824",
        "1/3",
    ];

    fn texts(list: &RealList) -> Vec<String> {
        list.iter().map(|x| x.to_string()).collect()
    }

    #[test]
    fn a_list_keeps_its_numbers_however_it_is_made() {
        let mut random = Random(1);
        for (kinds, bytes) in [(3, 8), (4, 12), (6, 12), (7, 24), (8, 24)] {
            let mut numbers: Vec<Real> = (0..3 * LONG)
                .map(|k| KINDS[random.below(if k < LONG + 9 { 3 } else { kinds })])
                .map(|text| text.parse().unwrap())
                .collect();
            numbers.push(KINDS[kinds - 1].parse().unwrap());

            let mut appended = RealList::with_capacity(numbers.len());
            for part in numbers.chunks(LONG) {
                appended.append(part.to_vec().into());
            }
            let [mut upwards, mut downwards] = [RealList::EMPTY; 2];
            for index in 0..numbers.len() {
                for (list, index) in [(&mut upwards, index), (&mut downwards, 3 * LONG - index)] {
                    list.make_room(index, &numbers[index]).unwrap();
                    list.set(index, numbers[index].clone());
                }
            }
            let expected = texts(&RealList::Plain(numbers.clone()));
            for mut list in [numbers.into(), appended, upwards, downwards] {
                assert!(texts(&list) == expected);
                assert_eq!(list.footprint(), bytes * list.len());
                list.set(3 * LONG, Real::ZERO);
                assert!(list.len() <= 3 * LONG && list.get(3 * LONG).is_zero());
            }
        }
    }
}
