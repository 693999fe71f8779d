//! Stops the build if Rust and our C header disagree about a struct or the value of an enum.

use std::mem::offset_of;

use gmp_mpfr_sys::gmp::mpf_t;

use super::callbacks::Base;
use super::polynomial::{Numbers, UNKNOWN_STRUCTURE};
use crate::numbers::{Cdpe, Cplx, Mpc, Rdpe};
use crate::solver::{Attributes, Goal, Inclusion, SearchSet, Status};
use crate::text::Format;

/// The alignment and size of a struct, then the offset and size of each field.
type Layout = &'static [(usize, usize)];

/// The output of `layout_probe.c`. It also has the values that only C uses.
#[allow(dead_code, non_upper_case_globals)]
mod c {
    include!(concat!(env!("OUT_DIR"), "/c_layouts.rs"));
}

macro_rules! layout {
    ($type:ty: $($field:ident),+) => {
        &[
            (align_of::<$type>(), size_of::<$type>()),
            $((offset_of!($type, $field), field_size(|x: &$type| &x.$field))),+
        ]
    };
}

macro_rules! same_values {
    ($($rust:expr => $c:ident,)+) => {
        $(const _: () = assert!($rust as i32 == c::$c);)+
    };
}

const fn field_size<Struct, Field>(_: fn(&Struct) -> &Field) -> usize {
    size_of::<Field>()
}

const fn same(a: &[(usize, usize)], b: &[(usize, usize)]) -> bool {
    match (a, b) {
        ([x, a @ ..], [y, b @ ..]) => x.0 == y.0 && x.1 == y.1 && same(a, b),
        _ => a.is_empty() && b.is_empty(),
    }
}

const _: () = {
    assert!(same(c::CPLX, layout!(Cplx: r, i)));
    assert!(same(c::RDPE, layout!(Rdpe: m, e)));
    assert!(same(c::CDPE, layout!(Cdpe: r, i)));
    assert!(same(c::MPC, layout!(Mpc: r, i)));
    assert!(same(c::MPF, layout!(mpf_t: prec, size, exp, d)));
    assert!(same(
        c::POLYNOMIAL,
        layout!(Base: type_name, degree, prec, structure, density, thread_safe, feval, deval, meval,
            fstart, dstart, mstart, free, raise_data, fnewton, dnewton, mnewton,
            get_leading_coefficient)
    ));
    // The comparison can fail.
    assert!(!same(c::RDPE, layout!(Rdpe: e, m)));
};

same_values! {
    Goal::Isolate => MPS_OUTPUT_GOAL_ISOLATE,
    Goal::Approximate => MPS_OUTPUT_GOAL_APPROXIMATE,
    Goal::Count => MPS_OUTPUT_GOAL_COUNT,
    Format::Compact => MPS_OUTPUT_FORMAT_COMPACT,
    Format::Gnuplot => MPS_OUTPUT_FORMAT_GNUPLOT,
    Format::GnuplotFull => MPS_OUTPUT_FORMAT_GNUPLOT_FULL,
    Format::Bare => MPS_OUTPUT_FORMAT_BARE,
    Format::Full => MPS_OUTPUT_FORMAT_FULL,
    Format::Verbose => MPS_OUTPUT_FORMAT_VERBOSE,
    SearchSet::Plane => MPS_SEARCH_SET_COMPLEX_PLANE,
    SearchSet::Right => MPS_SEARCH_SET_POSITIVE_REAL_PART,
    SearchSet::Left => MPS_SEARCH_SET_NEGATIVE_REAL_PART,
    SearchSet::Upper => MPS_SEARCH_SET_POSITIVE_IMAG_PART,
    SearchSet::Lower => MPS_SEARCH_SET_NEGATIVE_IMAG_PART,
    SearchSet::InsideCircle => MPS_SEARCH_SET_UNITARY_DISC,
    SearchSet::OutsideCircle => MPS_SEARCH_SET_UNITARY_DISC_COMPL,
    SearchSet::RealAxis => MPS_SEARCH_SET_REAL,
    SearchSet::ImaginaryAxis => MPS_SEARCH_SET_IMAG,
    Status::Clustered => MPS_ROOT_STATUS_CLUSTERED,
    Status::Isolated => MPS_ROOT_STATUS_ISOLATED,
    Status::Approximated => MPS_ROOT_STATUS_APPROXIMATED,
    Status::ApproximatedInCluster => MPS_ROOT_STATUS_APPROXIMATED_IN_CLUSTER,
    Attributes::None => MPS_ROOT_ATTRS_NONE,
    Attributes::Real => MPS_ROOT_ATTRS_REAL,
    Attributes::NotReal => MPS_ROOT_ATTRS_NOT_REAL,
    Attributes::Imaginary => MPS_ROOT_ATTRS_IMAG,
    Attributes::NotImaginary => MPS_ROOT_ATTRS_NOT_IMAG,
    Attributes::NotRealNorImaginary => MPS_ROOT_ATTRS_NOT_REAL_AND_IMAG,
    Inclusion::Unknown => MPS_ROOT_INCLUSION_UNKNOWN,
    Inclusion::In => MPS_ROOT_INCLUSION_IN,
    Inclusion::Out => MPS_ROOT_INCLUSION_OUT,
    Numbers::Integer => MPS_STRUCTURE_REAL_INTEGER,
    Numbers::Rational => MPS_STRUCTURE_REAL_RATIONAL,
    Numbers::Float => MPS_STRUCTURE_REAL_FP,
    UNKNOWN_STRUCTURE => MPS_STRUCTURE_UNKNOWN,
}
