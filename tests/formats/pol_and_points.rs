//! The readers of `.pol` files and of points.

use pwpoly::format::{read_points, read_pol, read_pol_with_warnings, read_radii};
use pwpoly::{Error, Mag, Poly, Real};

use crate::support::{listed, points, savings};

fn coefficients(file: impl AsRef<[u8]>) -> String {
    listed(&read_pol(file.as_ref()).unwrap())
}

#[test]
fn both_syntaxes_are_read_in_every_layout() {
    for (file, expected) in [
        ("Degree=2;\nReal;\nInteger;\n-2 0 +1", "-2 0 1"),
        ("Degree=1;\n\n0.1 -1e2\n.5 0", "1/10|-100 1/2"),
        (" degree = 1 ; real; ; Rational; -1/3 2/4", "-1/3 1/2"),
        ("Degree=1;Precision=2;Real;\n0.12345 1@1", "2469/20000 10"),
        ("Degree=3;Sparse;Real;\n3 1\n0 -1/4", "-1/4 0 0 1"),
        ("Degree=2;Sparse;Complex;\n2 0 1", "0 0 0|1"),
        ("Degree=0;Real;7", "7"),
        ("Degree=1;Real;0 0", ""),
        ("dri 0 2 -2 0 1", "-2 0 1"),
        ("drf 15 1 1.5 2E-1", "3/2 1/5"),
        ("drq 0 1 -1 3 1 -2", "-1/3 -1/2"),
        ("dcq 0 0 1 2 3 4", "1/2|3/4"),
        ("sci 0 2 2 0 1 1 2 0 3", "1|1 0 0|3"),
        ("srq 0 2 1 0 1 2 2 5 1", "1/2 0 5"),
    ] {
        assert_eq!(coefficients(file), expected, "{file}");
    }
}

#[test]
fn other_forms_are_read_however_they_were_saved() {
    for (text, expected) in [
        ("Degree=3;\nChebyshev;\nReal;\n0.5 0 0 1\n", "1/2 -3 0 4"),
        ("Chebyshev;Degree=2;\n1 0\n0 0\n0 1/3\n", "1|-1/3 0 0|2/3"),
        (
            "Degree=4;Chebyshev;Sparse;Real;\n4 1\n1 -2\n",
            "1 -2 -8 0 8",
        ),
        ("Degree=2;\nSecular;\nReal;\n1 3\n2 7\n", "34 -13 1"),
        ("Degree=2;Secular;Sparse;Real;\n1 3\n0 3\n", "12 -7 1"),
        ("Secular;Degree=1;\n1 2 0.5 -1\n", "-3/2|-1 1"),
        ("Secular;Degree=0;\n", "1"),
        ("! Mandelbrot\nuri\n0\n3\n", "1 1 2 1"),
        ("ucf 15 0\n", "1"),
    ] {
        for file in savings(text) {
            assert_eq!(coefficients(file), expected, "{text}");
        }
    }
}

#[test]
fn a_long_sparse_polynomial_keeps_numbers_of_every_kind() {
    for (low, high) in [("1", "1/3"), ("1/3", "1"), ("5/2", "100000000000000000000")] {
        let f =
            read_pol(format!("Degree=5000; Real; Sparse; 0 {low} 5000 {high}").as_bytes()).unwrap();
        assert_eq!(listed(&f), format!("{low} {}{high}", "0 ".repeat(4999)));
    }
}

#[test]
fn reading_a_form_does_not_expand_it() {
    for (file, degree) in [
        ("uri 0 2147483647", Poly::MAX_DEGREE),
        ("Degree=1000000;Chebyshev;Sparse;Real;1000000 1", 1_000_000),
    ] {
        let f = read_pol(file.as_bytes()).unwrap();
        assert_eq!(f.degree(), Some(degree));
        assert!(matches!(f.to_monomial(), Err(Error::Memory(_))));
    }
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let body = "-1.5e1 ! côté; 7\n0\n2!9\n";
    for header in ["! Bézout; 1\nDegree=2;\n ! c\nReal;\n", "drf ! a;\n0\n2\n"] {
        for file in savings(&format!("{header}{body}")) {
            assert_eq!(coefficients(file), "-15 0 2");
        }
    }
    for file in savings("# début\nre,im\n1 2\n+0.5,-1e1\n1/3 , 0 ! third\n") {
        assert_eq!(points(file), "1|2 1/2|-10 1/3");
    }
}

#[test]
fn what_is_ignored_gets_a_warning() {
    for (file, expected, warning) in [
        ("dri 0 1 1 2\n3 x", "1 2", "line 2: '3' and all"),
        ("sri 0 1 2 0 1 1 2\n9 1", "1 2", "line 2: '9' and all"),
        ("dri 0 2 1 2 0", "1 2", "the degree is 1"),
        (
            "Degree=2;Chebyshev;Real;1 2 0",
            "1 2",
            "the degree is 1, since the coefficient of T_2",
        ),
        (
            "Degree=1;Secular;Real;1 2\n3 4",
            "-3 1",
            "line 2: '3' and all",
        ),
        ("uri 0 1\n5", "1 1", "line 2: '5' and all"),
    ] {
        let (f, warnings) = read_pol_with_warnings(file.as_bytes()).unwrap();
        assert_eq!(listed(&f), expected);
        assert!(
            matches!(&warnings[..], [only] if only.starts_with(warning)),
            "{warnings:?}"
        );
    }
    assert!(
        read_pol_with_warnings(b"dri 0 1 1 2 ! end\n")
            .unwrap()
            .1
            .is_empty()
    );
}

#[test]
fn errors_name_the_line_and_the_token() {
    for (file, expected) in [
        ("! nothing\n", "there is no polynomial"),
        ("1 2 3", "line 1: a .pol file starts with"),
        ("Real;\n1 2", "line 1: the header has no 'Degree=n;'"),
        ("Degree=1;\r\nReel;", "line 2: 'Reel' is not an option"),
        ("Degree=1;Real;\rComplex;", "line 2: 'Complex' contradicts"),
        ("Degree=-1;", "line 1: '-1' is not a degree"),
        ("Degree=99999999999999999999999;", "line 1: the degree '999"),
        ("Degree=1;Real;\n1\n\n2,5", "line 4: '2,5' is not a number"),
        (
            "Degree=1;Real;\n1\u{a0}000 2",
            "line 2: '1\\u{a0}000' is not",
        ),
        ("Degree=1;Real;\n1 \x1b[2J", "line 2: '\\u{1b}[2J' is not"),
        (
            "Degree=1;\n1 2",
            "line 2: the input ends before the coefficient of z^1",
        ),
        (
            "Degree=2000000000;Real;\n1 2",
            "line 2: the input ends before",
        ),
        (
            "Degree=1;Real;Sparse;\n2 1",
            "line 2: the power '2' is above",
        ),
        ("sri 0 1 2\n0 1\n2 1", "line 3: the power '2' is above"),
        (
            "sri 0 1 3\n1 1\n1 2\n0 1",
            "line 3: the power '1' comes twice",
        ),
        ("drq 0 1\n1/2 3/4", "line 2: '1/2' is not an integer"),
        ("drq 0 0\n1 0", "line 2: the denominator is zero"),
        ("dri 0", "line 1: the input ends before the degree"),
        ("Secular;\nMonomial;", "line 2: 'Monomial' contradicts"),
        (
            "Degree=2000000000;Secular;Real;\n1 2",
            "line 2: the input ends before the weight a_2",
        ),
        (
            "Degree=1;Secular;\n1 2",
            "line 2: the input ends before the pole b_1",
        ),
        (
            "Degree=1;Secular;Real;\n1\nx",
            "line 3: 'x' is not a number",
        ),
        (
            "Degree=2000000000;Chebyshev;Real;\n1 2",
            "line 2: the input ends before the coefficient of T_2",
        ),
        (
            "Degree=2;Chebyshev;Sparse;Real;\n2 1\n2 1",
            "line 3: the power '2' comes twice",
        ),
        (
            "uri\n0\n4",
            "line 3: a Mandelbrot polynomial has degree 2^k - 1, such as 3 or 7",
        ),
    ] {
        let message = read_pol(file.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{file}: {message}");
    }
}

#[test]
fn errors_keep_their_kind() {
    assert!(matches!(read_pol(b"drf 0 0 nan"), Err(Error::NotFinite(_))));
    assert!(matches!(
        read_pol(b"drf 0 0 1e99999999999999"),
        Err(Error::Range(_))
    ));
}

#[test]
fn an_ambiguous_point_is_refused() {
    for line in [
        "1",
        "1 2 3",
        "1,5 2,5",
        "1,5 2",
        "1,",
        ",1",
        "1,,2",
        "#N/A,2",
        "#DIV/0!,2",
        "1 1.#INF",
        "re,im",
    ] {
        let error = read_points(format!("0 0\n{line}\n").as_bytes()).unwrap_err();
        assert!(
            error.to_string().starts_with("line 2: '"),
            "{line}: {error}"
        );
    }
}

fn assert_just_above(radii: &[Mag], expected: &[&str]) {
    assert_eq!(radii.len(), expected.len());
    for (&radius, text) in radii.iter().zip(expected) {
        let exact = text.parse::<Real>().unwrap().to_rational().unwrap();
        let excess = Real::from_mag(radius).unwrap().to_rational().unwrap() - &exact;
        assert!(excess >= 0 && excess << 49u32 <= exact, "{text}");
    }
}

#[test]
fn radii_are_rounded_up() {
    for text in [
        "re im radius\n1 2 0.1\n3 4 0\n5 6 1e-400\n",
        "re, im, radius, count\n1,2,0.1,7\n3,4,0,1\n5,6,1e-400,2\n",
    ] {
        for file in savings(text) {
            assert_eq!(points(&file), "1|2 3|4 5|6");
            assert_just_above(&read_points(&file).unwrap().radii, &["0.1", "0", "1e-400"]);
        }
    }
    for file in savings("# errors\nradius\n1/3 ! constant\n0\n") {
        assert_just_above(&read_radii(&file).unwrap(), &["1/3", "0"]);
    }
}

#[test]
fn only_a_column_named_radius_is_one() {
    for (file, expected) in [
        ("1,2,3", "the header 're,im,radius'"),
        ("re,im,count\n1,2,3", "line 1: "),
        ("re,im,count,radius\n1,2,3,4", "line 1: "),
        ("re,im\n1,2,3", "line 2: "),
        ("re,im,radius\n1,2", "3 columns"),
        ("re,im,radius\n1,2,0,5", "3 columns"),
        ("re im radius\n1,5 2", "3 columns"),
        (
            "re,im,radius\n1,2,-1e-9",
            "line 2: '-1e-9' is no radius: a radius cannot",
        ),
        ("re,im,radius\n1,2,inf", "line 2: 'inf'"),
    ] {
        let error = read_points(file.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(expected), "{file}: {error}");
    }
    for line in ["0,5", "1 2", "-1", "nan", "radius"] {
        let error = read_radii(format!("0\n{line}").as_bytes()).unwrap_err();
        assert!(error.to_string().starts_with("line 2: '"), "{error}");
    }
}

/// A body that spans several rounds of parts, with every kind of number, line end and comment.
fn long_body(tokens: usize) -> String {
    let token = |k: usize| match k % 5 {
        0 => format!("{k} "),
        1 => format!("-{k}.25e-{k}\r\n"),
        2 => format!("{k}/7!{k} is no number {:>40}\r", k),
        3 => format!("1.{k:030}\t"),
        _ => format!("{k}{k:050}p3\n\n"),
    };
    (0..tokens).map(token).collect()
}

#[test]
fn threads_change_no_number_error_or_warning() {
    let read = |text: &str, threads| {
        let mut options = pwpoly::Options::default();
        options.set_threads(threads);
        let (f, warnings) = pwpoly::format::read_pol_with_options(text.as_bytes(), &options)?;
        Ok::<_, Error>((format!("{f:?}"), warnings))
    };
    let body = long_body(70_000);
    let spoilt = body.replace("\n65005 ", "\n65005x ");
    let padded = body.clone() + &"! nothing\n".repeat(20_000);
    for (header, body, remark) in [
        ("Degree=69999; Real;", &body, "[]"),
        ("Degree=34999;", &padded, "[]"),
        (
            "Degree=20002;",
            &spoilt,
            "line 32006: '-40006.25e-40006' and all that follows",
        ),
        (
            "Degree=69999; Real;",
            &spoilt,
            "line 52006: '65005x' is not a number",
        ),
        (
            "Degree=35000;",
            &padded,
            "line 56000: the input ends before",
        ),
    ] {
        let text = format!("{header}\n{body}");
        let alone = read(&text, 1);
        let remarks = format!("{:?}", alone.as_ref().map(|(_, warnings)| warnings));
        assert!(remarks.contains(remark), "{remarks}");
        assert!(alone == read(&text, 2), "{header}");
    }
}
