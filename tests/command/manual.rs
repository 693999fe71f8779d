//! What the README shows, and what the command says of itself.

use crate::support::*;

#[test]
fn the_shell_examples_of_the_readme_run() {
    let section = include_str!("../../README.md")
        .split("## From the shell")
        .nth(1)
        .unwrap();
    let block = |opening| {
        section
            .split(opening)
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap()
    };
    let Outcome { code, out, err } =
        shell(&format!("mkdir -p readme; cd readme; {}", block("```sh\n")));
    assert_eq!((code, &*err), (0, ""));
    assert!(out.lines().count() > 10_000);

    let (command, printed) = block("```console\n$ ").split_once('\n').unwrap();
    // The last digits depend on the processor.
    let heads = |text: &str| {
        text.lines()
            .map(|line| line[..15].to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(heads(&shell(command).out), heads(printed));
}

#[test]
fn each_way_to_give_a_polynomial_has_the_same_answer() {
    let expected = output("roots", "Degree=2; Real; -2 0 1");
    for (arguments, input) in [
        ("roots", "x**2 - 2"),
        ("roots -e -2+x^2", ""),
        ("roots --coefficients -2,0,1", ""),
        ("roots --descending --coefficients [1,0,-2]", ""),
        ("roots --input list", "-2 0\n1"),
        ("roots --columns power,re", "2 1\n0 -2"),
        ("roots --decimal-comma", "-2,00\n0\n1"),
    ] {
        assert_eq!(output(arguments, input), expected, "{arguments}");
    }
    let Outcome { code, err, .. } = run("roots -e x+y", "");
    assert_eq!(
        (code, &*err),
        (
            1,
            "pwpoly: --expression: line 1: 'y' is a second variable\n"
        )
    );
}

#[test]
fn pages_and_completions_follow_the_flags() {
    let page = shell("pwpoly manual pages; cat pages/pwpoly.1 pages/pwpoly-roots.1").out;
    assert!(page.contains(r"pwpoly\-plot(1)") && page.contains(r"\-\-time\-limit"));
    let script = "source <(pwpoly completions bash); COMP_WORDS=(pwpoly roots --iso); COMP_CWORD=2
                  _pwpoly pwpoly --iso roots; echo ${COMPREPLY[*]}";
    assert_eq!(shell(script).out, "--isolate\n");
}
