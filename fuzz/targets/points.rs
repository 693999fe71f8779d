//! Files of points and of radii, single numbers, the sides of a box, and the flags for reading.
#![no_main]

use pwpoly::Real;
use pwpoly::format::{Reading, read_maximum, read_minimum, read_points_as, read_radii};
use pwpoly_fuzz::{check_message, check_number, reading};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let points = read_points_as(input, &reading(input)).map(|(points, _)| {
        assert!(points.radii.is_empty() || points.radii.len() == points.centres.len());
    });
    let text = String::from_utf8_lossy(input);
    let outcomes = [
        points,
        read_radii(input).map(drop),
        text.parse::<Real>().map(|x| check_number(&x)),
        read_minimum(&text).map(drop),
        read_maximum(&text).map(drop),
        text.parse::<Reading>().map(drop),
    ];
    outcomes
        .into_iter()
        .filter_map(Result::err)
        .for_each(|error| check_message(&error));
});
