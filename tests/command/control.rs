//! Time limits, signals, the progress bar and the lack of memory.

use crate::support::*;

/// Its sectors take an instant, and its digits hours.
const LONG: &str = "pwpoly roots -e 'x^300 + 3x^7 + x + 1' --digits 1000000 --format csv";

#[test]
fn a_time_limit_gives_a_partial_answer() {
    let Outcome { code, out, err } = run("roots --time-limit 1e-9 --format json", "x^2 - 2");
    assert_eq!(
        (code, &*err),
        (
            3,
            "pwpoly: partial answer: 2 of 2 roots were not isolated, at the time limit\n"
        )
    );
    assert!(out.contains("\"complete\": false"));

    let values = run("eval -e x+1 --points - --time-limit 1e-9", "1 2");
    assert_eq!((values.code, &*values.out), (3, "0 +/- inf (unknown)\n"));
    save("stopped.txt", "1 2");
    for job in [
        "roots --basins 30",
        "roots --condition",
        "eval --derivative --points stopped.txt --ring-width 1",
    ] {
        let Outcome { code, err, .. } = run(&format!("{job} --time-limit 1e-9"), "uri 0 4095");
        assert!(code == 3, "{job}: {err}");
    }
    assert_eq!(
        output("roots --time-limit 1e99", "x - 2"),
        output("roots", "x - 2")
    );
    assert_eq!(run("roots --time-limit 0 -e x", "").code, 2);
}

#[test]
fn a_signal_on_a_terminal_clears_the_bar_and_prints_what_is_proved() {
    for signal in ["INT", "TERM"] {
        // `script` gives the command a terminal. The signal waits for the bar to show the last stage.
        let Outcome { code, out, .. } = shell(&format!(
            "rm -f {signal}.log
             TERM=xterm script -qefc \"echo \\$\\$ >{signal}.pid; exec {LONG} >{signal}.csv\" {signal}.log >/dev/null &
             until grep -qs '% refining roots' {signal}.log; do kill -0 $!; sleep 0.1; done
             kill -{signal} $(cat {signal}.pid)
             wait $! || echo exit $?
             wc -l <{signal}.csv
             cat {signal}.log"
        ));
        assert!(code == 0 && out.starts_with("exit 3\n301\n"), "{out}");
        assert!(
            out.contains("\x1b[2Kpwpoly: partial answer: 300 of 300 roots miss the goal"),
            "{out}"
        );
    }
}

#[test]
fn a_pipe_gets_no_bar() {
    let Outcome { code, err, .. } = shell(&format!("{LONG} --time-limit 1"));
    assert!(
        code == 3 && err.lines().count() == 1 && !err.contains(['\r', '\x1b']),
        "{err}"
    );
}

#[test]
fn a_job_beyond_the_memory_is_refused() {
    for job in [
        "roots -e 'x^5000 + x + 1' --digits 10000000",
        "roots -e 'x^4000000 + x + 1'",
        "roots <<< 'Degree=900000000; Sparse; Real; 900000000 1 0 1'",
        "approx -e 'x^2000000 + x + 1' --bits 70",
        "eval -e 'x^2 + 1/3' --digits 10000000 --points <(seq 1000)",
    ] {
        let Outcome { code, err, .. } = shell(&format!("ulimit -v 500000; pwpoly {job}"));
        assert!(
            code == 1 && err.contains("no memory for"),
            "{job}: {code} {err}"
        );
    }
}

#[test]
fn a_limit_on_address_space_leaves_room_for_threads() {
    let script = "pwpoly gen hyperbolic --degree 30000 | (ulimit -v 280000; pwpoly roots --isolate --threads 8) | wc -l";
    assert_eq!(shell(script).out, "30000\n");
}
