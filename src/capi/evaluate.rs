//! Evaluation, straight from a polynomial or through its approximation.

use super::approx::pw_approx;
use super::guard::guard;
use super::input::{self, required};
use super::options::{or_default, pw_options};
use super::output::{Out, ValuesOut, distinct};
use super::points::pw_points;
use super::poly::pw_poly;
use super::status::{completeness, pw_status};
use super::values::pw_values;
use crate::format::ValueColumns;
use crate::{Complex, Error, Mag, Options, Real, Values};

/// A handle that can be evaluated.
trait Function {
    /// The name of the argument, for messages.
    const NAME: &str;

    fn values(
        &self,
        points: &[Complex<Real>],
        radii: &[Mag],
        options: &Options,
    ) -> Result<Values, Error>;
}

impl Function for pw_poly {
    const NAME: &str = "f";

    fn values(
        &self,
        points: &[Complex<Real>],
        radii: &[Mag],
        options: &Options,
    ) -> Result<Values, Error> {
        crate::evaluate_discs(&self.0, points, radii, options)
    }
}

impl Function for pw_approx {
    const NAME: &str = "approx";

    fn values(
        &self,
        points: &[Complex<Real>],
        radii: &[Mag],
        options: &Options,
    ) -> Result<Values, Error> {
        self.0.evaluate_discs(points, radii, options)
    }
}

unsafe fn at_points<F: Function>(
    function: Option<&F>,
    points: Option<&pw_points>,
    options: Option<&pw_options>,
    out: *mut *mut pw_values,
) -> pw_status {
    guard(|| {
        let (function, points) = (required(function, F::NAME)?, required(points, "points")?);
        let out = Out::new(out, "out")?;
        let values = function.values(&points.0.centres, &points.0.radii, &or_default(options))?;
        let outcome = completeness(values.shortfall());
        out.hand_over(pw_values(values));
        outcome
    })
}

unsafe fn at_doubles<F: Function>(
    function: Option<&F>,
    [re, im]: [*const f64; 2],
    len: usize,
    options: Option<&pw_options>,
    [value_re, value_im, radius]: [*mut f64; 3],
) -> pw_status {
    guard(|| {
        let function = required(function, F::NAME)?;
        let out = ValuesOut::new(value_re, value_im, radius, len)?;
        out.write(&function.values(&input::points(re, im, len)?, &[], &or_default(options))?)
    })
}

/// The values of `f` at `points`. After `PW_PARTIAL`, some discs are wider than asked, but all are
/// true and `*out` must be freed too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_evaluate(
    f: Option<&pw_poly>,
    points: Option<&pw_points>,
    options: Option<&pw_options>,
    out: *mut *mut pw_values,
) -> pw_status {
    at_points(f, points, options, out)
}

/// Like `pw_poly_evaluate`, for both `f` and its derivative, each to its own goal. After
/// `PW_PARTIAL`, both must be freed too, and `pw_values_get_cause` tells which is partial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_evaluate2(
    f: Option<&pw_poly>,
    points: Option<&pw_points>,
    options: Option<&pw_options>,
    values: *mut *mut pw_values,
    derivatives: *mut *mut pw_values,
) -> pw_status {
    guard(|| {
        let (f, points) = (&required(f, "f")?.0, &required(points, "points")?.0);
        let [first, second] = distinct([(values, "values"), (derivatives, "derivatives")])?;
        let options = or_default(options);
        let [values, derivatives] =
            crate::evaluate_with_derivative(f, &points.centres, &points.radii, &options)?;
        let both = ValueColumns {
            values: &values,
            derivatives: Some(&derivatives),
            statuses: false,
        };
        let outcome = completeness(both.shortfall().as_deref());
        first.hand_over(pw_values(values));
        second.hand_over(pw_values(derivatives));
        outcome
    })
}

/// The value of `f` at `re + i im`, as `pw_values_get_d` would give it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_evaluate_d(
    f: Option<&pw_poly>,
    re: f64,
    im: f64,
    options: Option<&pw_options>,
    value_re: *mut f64,
    value_im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    at_doubles(f, [&re, &im], 1, options, [value_re, value_im, radius])
}

/// The values of `f` at `len` points, as `pw_values_get_d` would give them, in three arrays of
/// `len` doubles. `im` may be NULL for real points. The outputs may overwrite the points. If any
/// value is outside the range of normal doubles, none is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_evaluate_vec_d(
    f: Option<&pw_poly>,
    re: *const f64,
    im: *const f64,
    len: usize,
    options: Option<&pw_options>,
    value_re: *mut f64,
    value_im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    at_doubles(f, [re, im], len, options, [value_re, value_im, radius])
}

/// Like `pw_poly_evaluate`, to the bits that `approx` was built for. Of `options`, the bits are
/// not used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_evaluate(
    approx: Option<&pw_approx>,
    points: Option<&pw_points>,
    options: Option<&pw_options>,
    out: *mut *mut pw_values,
) -> pw_status {
    at_points(approx, points, options, out)
}

/// Like `pw_poly_evaluate_d`, to the bits that `approx` was built for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_evaluate_d(
    approx: Option<&pw_approx>,
    re: f64,
    im: f64,
    options: Option<&pw_options>,
    value_re: *mut f64,
    value_im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    at_doubles(approx, [&re, &im], 1, options, [value_re, value_im, radius])
}

/// Like `pw_poly_evaluate_vec_d`, to the bits that `approx` was built for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_evaluate_vec_d(
    approx: Option<&pw_approx>,
    re: *const f64,
    im: *const f64,
    len: usize,
    options: Option<&pw_options>,
    value_re: *mut f64,
    value_im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    at_doubles(approx, [re, im], len, options, [value_re, value_im, radius])
}
