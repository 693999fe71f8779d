//! Pictures.

use crate::support::*;

/// The values of an attribute.
fn numbers(svg: &str, name: &str) -> Vec<i32> {
    let opening = format!(" {name}=\"");
    let values = svg.split(&opening).skip(1);
    values
        .map(|rest| rest.split('"').next().unwrap().parse().unwrap())
        .collect()
}

#[test]
fn roots_are_drawn_where_they_are_at_any_size() {
    for text in ["x^4 - 1", "x^4 - 1e4000"] {
        let svg = output("plot -o -", text);
        let (x, y) = (numbers(&svg, "cx"), numbers(&svg, "cy"));
        // In order: left, bottom, top, right.
        assert!(x.len() == 4 && x[1] == x[2] && y[0] == y[3], "{x:?} {y:?}");
        assert!(
            x[3] - x[0] > 500 && (x[3] - x[0] - (y[1] - y[2])).abs() <= 1,
            "{x:?} {y:?}"
        );
    }
    assert!(output("plot -o -", "(x^2 + 1e-400)(x - 1)(x - 1e400)").contains("|z| = 1e"));
}

#[test]
fn pictures_stay_small_and_take_any_polynomial() {
    let large = output("gen flat --degree 20000", "");
    for show in ["roots", "polygon", "sectors"] {
        for text in [&large, "7", "x^3", "(x - 1)^5", "x + 1e4000000000000"] {
            let svg = output(&format!("plot --show {show} -o -"), text);
            assert!(
                svg.ends_with("</svg>\n") && svg.len() < 400_000 && !svg.contains("NaN"),
                "{show}"
            );
        }
    }
    assert_eq!(run("plot -e x -o x.png", "").code, 2);
}

#[test]
fn a_title_stays_text() {
    let svg = shell(r#"pwpoly plot -e x-1 -o - --title $'</text><script>&\x01$a$'"#).out;
    assert!(svg.contains("&lt;/text&gt;&lt;script&gt;&amp; $a$") && !svg.contains("<script"));
}
