//! Lists, CSV and JSON, as people and programs write them.

use pwpoly::format::{read_points, read_points_as};

use crate::support::{assert_all, outcome, points, read, savings};

const REAL: &str = "Degree=3; Real;\n-2.5\n0\n1/4\n1500\n";
const COMPLEX: &str = "Degree=2;\n1.5 -2\n0 1\n-3 0\n";

const REAL_FORMS: &[&str] = &[
    "-2.5\n0\n0.25\n1500\n",
    "-2.5 0 .25 1.5e3\n",
    "-2.5, 0, 1/4, +1500\n",
    "-2.5,0,\n0.25,1500\n",
    "-2.5;0;0.25;1500\n",
    "-2,5;0;0,25;1500\n",
    "-2,5\t0\t0,25\t1500\n",
    "-2.5D+00\n0.0D+00\n2.5D-01\n1.5D+03\n",
    "coefficient\n-2,5\n0\n0,25\n1500\n",
    "\"-2,5\"\n\"0\"\n\"0,25\"\n\"1500\"\n",
    "# from the café\n-2.5 # constant\n% none\n0 ! linear\n// more\n0.25\n1500\n",
    "My cubic\n--------\n\n-2.5\n0\n0.25\n1500\n",
    "-2.5,\n0,\n,\n0.25,\n1500,\n",
    "power,coefficient\n3,1500\n0,-2.5\n2,0.25\n",
    "```csv\npower,value,remarks\n0.0,-2.5,\"low, and exact\"\n2e0,0.25,\n3,1500,high\n```\n",
    "# deg coeff\n3 1500\n0 -2.5\n2 0.25\n",
    "# power, coefficient (sparse)\n3, 1500\n0, -2.5\n2, 0.25\n",
    ",value\n0,-2.5\n1,0\n2,0.25\n3,1500\n",
    "k,c\n3,1500\n2,0.25\n1,0\n0,-2.5\n",
    "\"\",\"coef\"\n\"1\",-2.5\n\"2\",0\n\"3\",0.25\n\"4\",1500\n",
    "[-2.5, 0, 0.25, 1.5e3]\n",
    "[\n  \"-5/2\",\n  0,\n  \"1/4\",\n  1500\n]\n",
    "{\"name\": \"a # b!\", \"degree\": 3,\n \"coefficients\": [-2.5, 0, 0.25, 1500]}\n",
    "[-2.5e+00  0.0e+00  2.5e-01\n  1.5e+03]\n",
    "p =\n\n  -2.5  0  0.25  1500\n",
    ",0\n0,-2.5\n1,0\n2,0.25\n3,1500\n",
    "p = [-2.5; 0; 0.25; 1500];\n",
    "[[-2.5, 0, 0.25, 1500]]\n",
    "{-5/2, 0, 1/4, 1500}\n",
    "(-2.5, 0, 0.25, 1500)\n",
    "A cubic\n# of ours\nDEGREE = 3; real;\n\n-25d-1 0 +1/4 1500\n",
    "; Real;\nDegree=3;\n-2.5 0 0.25 1500\n",
    "Real;\nDegree=3;\n-2.5 0 0.25 1500\n",
    "3rd order\nSri Lanka\nDegree=3; Real;\n-2.5 0 0.25 1500\n",
    "p(x) := 1500.*x.^3 + x^2/4 == 2.5\n",
    "1500x^3 + x^2/4\n - 2.5\n",
];

const COMPLEX_FORMS: &[&str] = &[
    "re,im\n1.5,-2\n0,1\n-3,0\n",
    "2024 results\n[run 5]\np(x), n = 2\nid,re,im\n1,1.5,-2\n2,0,1\n3,-3,0\n",
    "== Sri Lanka ==\nI measured these by hand\n1.5-2i\ni\n-3\n",
    "1.5 -2\n0 1\n-3 0\n",
    "1.5,-2\n0,1\n-3,0\n",
    "Exported 2024-01-02, by hand\n\nReal,Imaginary\n1.5,-2\n,\n0,1\n-3,0\n",
    "sep=;\nReal;Imag;\n1,5;-2;\n;;\n0;1;\n-3;0;\n",
    "imag,real\n-2,1.5\n1,0\n0,-3\n",
    "Real part\tImaginary part\n1,5\t-2\n0\t1\n-3\t0\n",
    "\"re\",\"im\"\n\"1,5\",\"-2\"\n\"0\",\"1\"\n\"-3\",\"0\"\n",
    "% im re\n% made today\n-2 1.5\n1 0\n0 -3\n",
    "# columns: im re\n-2 1.5\n1 0\n0 -3\n",
    "# im re\n-2 1.5\n1 0\n0 -3\n",
    "degree;re;im\n2;-3;0\n1;0;1\n0;1,5;-2\n",
    "i,re,im\n0,1.5,-2\n1,0,1\n2,-3,0\n",
    " (1.5e+00-2.0e+00j)\n (0.0e+00+1.0e+00j)\n (-3.0e+00+-0.0e+00j)\n",
    "1.5 - 2i\ni\n-3\n",
    "1.5 -2j\n1j\n-3\n",
    "1.5-2i, +i, -3\n",
    "(1.5,-2) (0,1) (-3,0)\n",
    "(1.5, -2)\n(0, 1)\n(-3, 0)\n",
    "[(1.5-2j), 1j, (-3+0j)]\n",
    "[1.5 - 2im, 0 + 1im, -3]\n",
    "{3/2 - 2 I, I, -3}\n",
    "[[1.5, -2], [0, 1], [-3, 0]]\n",
    "[{\"re\": 1.5, \"im\": -2}, {\"im\": 1, \"re\": 0}, {\"re\": -3}]\n",
    "{\"real\": [1.5, 0, -3], \"imag\": [-2, 1, 0]}\n",
    "[\n{\"re\": 1.5, \"im\": -2},\n{\"re\": 0,\n\"im\": 1}, {\n\"re\": -3, \"im\": 0\n}]\n",
    "-3z^2 + iz + (1.5 - 2i)\n",
];

#[test]
fn every_form_gives_the_clean_answer_however_it_is_saved() {
    for (clean, forms) in [(REAL, REAL_FORMS), (COMPLEX, COMPLEX_FORMS)] {
        let expected = outcome(clean, "--input pol");
        assert!(["-5/2 0 1/4 1500", "3/2|-2 0|1 -3"].contains(&&*expected));
        let files = |form: &str| {
            let typeset = form.replace('-', "\u{2212}").replace(", ", ",\u{a0}");
            let wide = typeset.encode_utf16().flat_map(u16::to_le_bytes).collect();
            savings(form).into_iter().chain([wide, typeset.into()])
        };
        let worst = |form: &&'static str| {
            let found = files(form)
                .map(|file| outcome(file, ""))
                .find(|found| *found != expected);
            (*form, found.unwrap_or(expected.clone()), &*expected)
        };
        assert_all(forms.iter().map(worst), str::eq);
    }
}

#[test]
fn what_numpy_prints_is_read() {
    for file in [
        "[ 1.5-2.j  0. +1.j -3. +0.j]",
        "array([ 1.5-2.j,  0. +1.j,\n       -3. +0.j], dtype=complex64)",
        "[np.complex128(1.5-2j), np.complex128(1j), np.float64(-3.0)]",
    ] {
        assert_eq!(outcome(file, ""), outcome(COMPLEX, ""), "{file}");
    }
}

#[test]
fn a_doubt_names_the_flag_that_settles_it() {
    for (file, flags, expected) in [
        ("1,5\n2,25\n", "--decimal-comma", "3/2 9/4"),
        ("1,5\n2,25\n", "--decimal-point", "1|5 2|25"),
        ("1,5\n2\n", "--decimal-comma", "3/2 2"),
        ("1,5 2,5", "--decimal-comma", "3/2 5/2"),
        ("1,5, 2,5, 3", "--decimal-comma", "3/2 5/2 3"),
        ("\"1,000\"\n\"2,500\"\n", "--decimal-comma", "1 5/2"),
        ("[1,5; 2,5]", "--decimal-comma", "3/2 5/2"),
        ("Degree=1; Real; 1,5 2", "--decimal-comma", "3/2 2"),
        ("1 1.5\n2 -2\n3 3\n", "--columns skip,re", "3/2 -2 3"),
        ("1,5x - 2", "--decimal-comma", "-2 3/2"),
        ("0 -2\n1 0\n2 1\n", "--columns power,re", "-2 0 1"),
        ("0 -2\n1 0\n2 1\n", "--columns re,im", "0|-2 1 2|1"),
        ("[[2, 1], [1, 0], [0, -2]]", "--columns power,re", "-2 0 1"),
        ("0 1 2\n1 3 4\n", "--columns power,re,im", "1|2 3|4"),
        ("0 1 2\n1 3 4\n", "--input list", "0 1 2 1 3 4"),
        ("5 1\n0 -2\n", "--columns power,re", "-2 0 0 0 0 1"),
        ("\"1\" -2\n\"2\" 0.5\n", "--columns skip,re", "-2 1/2"),
        ("1, 2,\n3, 4,\n", "--input list", "1 2 3 4"),
        ("1, 2,\n3, 4,\n", "--input csv", "1|2 3|4"),
        ("1 2\n3\n", "--input list", "1 2 3"),
        ("left,right\n1.5,2\n3,4\n", "--columns re,im", "3/2|2 3|4"),
    ] {
        let message = outcome(file, "");
        assert!(
            message.starts_with("line ") && message.contains(flags),
            "{file}: {message}"
        );
        assert_eq!(outcome(file, flags), expected, "{file}");
    }
    assert_eq!(outcome("-2,0\n0,0\n1,0\n", ""), "-2 0 1");
    assert_eq!(outcome("1,-2,3", ""), "1 -2 3");
    assert_eq!(outcome("re,im\n1,5\n", "--decimal-comma"), "1|5");
    assert_eq!(outcome("1 0 -2", "--descending"), "-2 0 1");
    assert!(outcome("x - 2", "--descending").contains("names its own powers"));
}

#[test]
fn a_slip_is_refused_with_its_line_and_token() {
    let cases = [
        ("", "there is no polynomial"),
        ("re,im\n", "there is no polynomial"),
        ("[]", "there is no polynomial"),
        ("1\n2\nthree\n", "line 3: 'three' is not a number"),
        ("nan\n1\n", "line 1: 'nan' is not a finite"),
        ("pi\n1\n", "line 1: 'pi' is not a number"),
        ("lO.5\n1\n", "line 1: 'lO.5' is neither"),
        ("about 2.5\n1\n", "line 1: 'about 2.5' is neither"),
        ("im,re\nsee below\n1.5,2\n", "line 2: 'see' is not a number"),
        ("1\n\"\"\n3\n", "line 2: '' is not a number"),
        ("p = 1 -5 -6", "line 1: '1' may start a list or a sum"),
        ("n = 2\n-6\n-5\n", "line 1: 'n = 2' is neither"),
        ("N=2\n-x^2+2", "line 1: 'N=2' is neither"),
        ("coeffs: 1 2\n3\n", "line 1: 'coeffs: 1 2' is neither"),
        (
            "    2\n-1 x + 5 x - 6",
            "line 2: '-1 x + 5 x - 6' does not have",
        ),
        ("%1 = x^3\n - 2*x", "line 1: '%' stands where"),
        (
            "[1 2\n 3 -4]",
            "line 1: '[1 2\\n 3 -4]' may be a list or two columns",
        ),
        ("re,im\n1,2\n####,4\n", "line 3: '####' is not a number"),
        ("1\n#n/a\n2\n", "line 2: '#n/a' is not a number"),
        ("#N/A\n1\n2\n", "line 1: '#N/A' is not a number"),
        ("********\n1\n2\n", "line 1: '**' stands where"),
        ("1\t\n\t3\n4\t\n", "line 2: '3' follows an empty cell"),
        ("1.5 0\n-2 1\n3 2\n", "line 1: '1.5 0' may have a real and"),
        ("sqrt(2)\n1\n", "line 1: 'sqrt(2)' is neither"),
        ("abc,2\n1.5,2\n3,4\n", "line 1: 'abc,2' is neither"),
        ("1\n#N/A\n3\n", "line 2: '#N/A' is not a number"),
        ("1\n#VALUE!\n3\n", "line 2: '#VALUE' is not a number"),
        ("1\n1/3!\n", "line 2: '1/3' is followed by '!'"),
        ("1\n50 %\n", "line 2: '50 %' does not have"),
        ("1\n(5)\n", "line 2: '(5)' is not a number"),
        ("1,,3", "line 1: '' is not a number"),
        (
            "1 2\u{202f}000 3",
            "line 1: '2\\u{202f}000' is not a number",
        ),
        ("1.000;2,5", "line 1: '1.000' has a point"),
        ("1.000,5;2", "line 1: '1.000,5' is not a number"),
        ("1 -2i 3", "line 1: '1 -2i' may be one number or two"),
        ("[1 -2i]", "line 1: '1 -2i' may be one number or two"),
        (
            "re,im\n1.5,2\n3\n",
            "line 3: '3' does not have the 2 columns",
        ),
        ("re,im\n1+i,2\n", "line 2: '1+i' is complex"),
        (
            "power,re\n1,2\n1,3\n",
            "line 3: '1' is a power that comes twice",
        ),
        (
            "index,re\n2,1\n5,3\n",
            "line 2: '2' is in a column that does not count",
        ),
        ("[1. 2. ... 9.]", "line 1: '...' is not a number"),
        (
            "[Fraction(1, 3), 1]",
            "line 1: 'Fraction(1, 3)' is not a number",
        ),
        ("[1,\n2,\nnull]", "line 3: 'null' is not a number"),
        ("[1, 2", "line 1: the input ends before ']'"),
        ("[1, 2] [3]", "line 1: '[3]' stands where the end should"),
        ("[1 2; 3 4]", "line 1: '[1 2;' mixes separators"),
        (
            "{\"basis\": \"chebyshev\", \"coeffs\": [1, 2]}",
            "line 1: '\\\"basis\\\"' is not a known key",
        ),
        (
            "{\"degree\": 2, \"coeffs\": [1, 2]}",
            "line 1: '2' is not the degree",
        ),
        (
            "{\"re\": [1, 2], \"im\": [3]}",
            "line 1: '\\\"im\\\"' must be a list as long",
        ),
        (
            "Chebychev;\nDegree=1; Real; 1 2",
            "line 1: 'Chebychev' is not an option",
        ),
        (
            "Chebyshev\nDegree=1; Real; 1 2",
            "line 1: a .pol file starts with",
        ),
        ("Degree=1\n1\n2\n", "line 1: 'Degree=1' is neither"),
    ];
    let found = cases.map(|(file, expected)| (file, outcome(file, ""), expected));
    assert_all(found, |found, expected| found.starts_with(expected));
}

#[test]
fn what_is_passed_over_gets_a_warning() {
    let warnings = |file: &str| read(file, "").unwrap().1.join("; ");
    assert_eq!(
        warnings("\nResults\n1\n2\n"),
        "line 2: 'Results' is taken for a title"
    );
    assert_eq!(warnings("Results\nre,im\n1,2\n"), "");
    assert_eq!(
        warnings("1 2 0"),
        "the degree is 1, since the leading coefficient is zero"
    );
}

#[test]
fn limits_are_errors() {
    assert!(outcome("[".repeat(100_000), "").contains("nest more than 16 deep"));
    assert!(outcome("power,re\n2147483648,1", "").contains("above the limit"));
    assert!(outcome("1 1e99999999999999", "").contains("out of range"));
    assert!(outcome("Degree=2000000000; 1 2", "").contains("the input ends before"));
}

#[test]
fn points_take_the_same_forms() {
    let is_points = |form: &&&str| {
        !["degree", "z^2", "1.5-2i, ", ") ("]
            .iter()
            .any(|mark| form.contains(mark))
    };
    let read = |form: &&'static str| {
        let mut found = savings(form)
            .into_iter()
            .map(|file| match read_points(&file) {
                Ok(_) => points(file),
                Err(error) => error.to_string(),
            });
        let expected = "3/2|-2 0|1 -3";
        (
            *form,
            found
                .find(|found| found != expected)
                .unwrap_or(expected.into()),
            expected,
        )
    };
    assert_all(COMPLEX_FORMS.iter().filter(is_points).map(read), str::eq);
    assert_eq!(points("x,y\n1,5\n2,25\n"), "1|5 2|25");
    assert_eq!(points("1\n2.5\n"), "1 5/2");

    let roots = br#"{"complete": true, "shortfall": null, "roots": [
        {"re": "0.5", "im": "-1", "radius": "0.25", "count": 1}]}"#;
    assert_eq!(
        (points(roots), read_points(roots).unwrap().radii.len()),
        ("1/2|-1".into(), 1)
    );
    for (file, advice) in [
        ("1,5 2,5", "--decimal-comma"),
        ("1,5;\n2,25;\n", "--decimal-comma"),
        ("\"1\" 0.5\n\"2\" 0.25\n", "index,re"),
    ] {
        let message = read_points(file.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(advice), "{message}");
    }
    let (found, _) = read_points_as(b"1,5 2,5", &"--decimal-comma".parse().unwrap()).unwrap();
    assert_eq!(found.centres[0].im.to_string(), "2.5");
}
