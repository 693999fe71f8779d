//! Values, and the pieces that give them.

use rug::Rational;
use rug::ops::Pow;

use crate::exact::*;
use crate::support::*;

#[test]
fn values_are_printed_in_the_order_of_the_points() {
    save("cubic.pol", "drf 0 3 0.1 0 0 1");
    let csv = output(
        "eval cubic.pol --points - --bits 40 --format csv",
        "2 0\n0,1/3\n0 0\n",
    );
    let discs = rows(&csv, ["re", "im", "radius"]);
    let expected = [
        (["8.1", "0"], "2"),
        (["0.1", "-1/27"], "1/3"),
        (["0.1", "0"], "0"),
    ];
    assert_eq!(discs.len(), expected.len());
    for ([re, im, radius], (value, modulus)) in discs.into_iter().zip(expected) {
        assert!(holds([&re, &im, &radius], value), "{csv}");
        assert!(
            radius << 40u32 <= exact("0.1") + exact(modulus).pow(3u32),
            "{csv}"
        );
    }
}

#[test]
fn the_derivative_follows_the_value_at_any_accuracy() {
    save("third.pol", "drf 0 3 1 2 0 1/3");
    let command = "eval third.pol --points - --derivative";
    for (goal, accuracy) in [("", "1p-53"), ("--digits 31000", "1e-31000")] {
        let csv = output(&format!("{command} --format csv {goal}"), "1/7 0");
        let columns = ["re", "im", "radius", "d_re", "d_im", "d_radius"];
        let row = &rows(&csv, columns)[0];
        for (disc, value) in row.chunks(3).zip(["1324/1029", "99/49"]) {
            assert!(holds([&disc[0], &disc[1], &disc[2]], [value, "0"]));
            assert!(disc[2] <= exact(accuracy) * exact(value));
        }
    }
    let csv = output(&format!("{command} --format csv"), "1/7 0");
    let row: Vec<_> = csv.lines().nth(1).unwrap().split(',').collect();
    let [re, _, radius, d_re, _, d_radius] = row[..] else {
        panic!("{csv}")
    };
    assert_eq!(
        output(command, "1/7 0"),
        format!("{re} +/- {radius}; derivative {d_re} +/- {d_radius}\n")
    );
    let fields = |re, radius| {
        format!(r#""re": "{re}", "im": "0", "radius": "{radius}", "status": "accurate""#)
    };
    let object = format!(
        r#"{{{}, "derivative": {{{}}}}}"#,
        fields(re, radius),
        fields(d_re, d_radius)
    );
    assert!(output(&format!("{command} --format json"), "1/7 0").contains(&object));
}

#[test]
fn a_relative_goal_says_which_values_may_be_zero() {
    save("line.pol", "dri 0 1 -1 3");
    let points = format!("1/3 0\n0.{} 0\n", "3".repeat(100));
    let Outcome { code, out, err } =
        run("eval line.pol --points - --relative --format csv", &points);
    assert!(
        code == 3 && err.contains("1 of 2 values may be zero"),
        "{err}"
    );
    let (numbers, statuses): (Vec<_>, Vec<_>) = out
        .lines()
        .map(|line| line.rsplit_once(',').unwrap())
        .unzip();
    assert_eq!(statuses, ["status", "may_be_zero", "accurate"]);
    let discs = rows(&numbers.join("\n"), ["re", "im", "radius"]);
    assert!(holds(discs[0].each_ref(), ["0", "0"]) && holds(discs[1].each_ref(), ["-1e-100", "0"]));
    assert!(discs[1][2] <= exact("1e-100") >> 53u32);
    let text = run("eval line.pol --points - --relative", &points).out;
    let marked: Vec<_> = text
        .lines()
        .map(|line| line.ends_with(" (may be zero)"))
        .collect();
    assert_eq!(marked, [true, false]);
}

#[test]
fn printed_roots_serve_as_points_with_radii() {
    save("two.pol", "dri 0 2 -2 0 1");
    let roots = output("roots two.pol --format csv --condition --bits 200", "");
    let csv = output("eval two.pol --points - --format csv --bits 150", &roots);
    let discs = rows(&csv, ["re", "im", "radius"]);
    assert!(discs.len() == 2 && discs.iter().all(|disc| holds(disc.each_ref(), ["0", "0"])));

    let Outcome { code, out, err } = run(
        "eval two.pol --points - --format csv",
        "re im radius\n3 0 1/4",
    );
    assert!(code == 3 && err.contains("given the radii"), "{err}");
    let disc = &rows(&out, ["re", "im", "radius"])[0];
    assert!(holds(disc.each_ref(), ["137/16", "0"]) && disc[2] < 3);
}

#[test]
fn approx_prints_rings_sectors_and_exact_expansions() {
    let f = "Degree=60; Real; Sparse; 0 -1 60 1";
    let show = |table| {
        output(
            &format!("approx --bits 20 --ring-width 2/5 --show {table}"),
            f,
        )
    };
    let rings = show("rings");
    assert!(rings.starts_with("ring 0  inner 0  outer "), "{rings}");
    assert!(
        rings.ends_with("outer inf  low 60  high 60  first 60  last 60  sectors 0  terms 1\n"),
        "{rings}"
    );
    let json = show("rings --format json");
    assert!(
        json.starts_with("{\n  \"bits\": 20,\n  \"rings\": [\n    {\"ring\": 0, \"inner\": \"0\"")
    );
    assert_eq!(json.matches("},\n").count() + 1, rings.lines().count());

    // At t = 0 an expansion is its first term, and z is the centre of its sector.
    let sectors = rows(
        &show("sectors --format csv"),
        ["ring", "sector", "re", "im", "radius"],
    );
    let columns = "ring,sector,sectors,gamma,rho,pivot,scale,error,order,re,im";
    let columns: [&str; 11] = columns.split(',').collect::<Vec<_>>().try_into().unwrap();
    let mut terms = rows(&show("expansions --format csv"), columns);
    terms.retain(|row| row[8] == 0);
    assert!(!terms.is_empty() && terms.len() == sectors.len());
    for (term, disc) in terms.iter().zip(&sectors) {
        let [_, k, count, gamma, _, pivot, scale, error, _, re, im] =
            term.each_ref().map(Rational::to_f64);
        let angle = std::f64::consts::TAU * (k + 0.5) / count;
        let power = |n: f64| [(n * angle).cos(), (n * angle).sin()].map(|x| x * gamma.powf(n));
        let [high, low, z] = [60.0 - pivot, -pivot, 1.0].map(power);
        let truth = [0, 1].map(|part| (high[part] - low[part]) / scale.exp2());
        assert!((truth[0] - re).hypot(truth[1] - im) <= error + 1e-12 && error < 1e-6);
        assert!((z[0] - disc[2].to_f64()).hypot(z[1] - disc[3].to_f64()) < disc[4].to_f64() / 2.0);
    }

    save("paper-points.txt", "1/2 0\n");
    let csv = output(
        "eval --points paper-points.txt --ring-width 7/2 --bits 80 --format csv",
        f,
    );
    let [re, im, radius] = &rows(&csv, ["re", "im", "radius"])[0];
    assert!(holds([re, im, radius], ["-1152921504606846975p-60", "0"]) && *radius < exact("1p-80"));
}
