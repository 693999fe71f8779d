//! `--share`, `merge`, `--unsorted`, `--memory` and `--output`.

use crate::support::*;

/// Runs a script in an empty folder that has `f.pol`, its three shares `1` to `3`, and its `roots`.
fn with_shares(folder: &str, script: &str) -> Outcome {
    shell(&format!(
        "rm -rf {folder}; mkdir {folder}; cd {folder}
         pwpoly gen flat --degree 1500 > f.pol
         pwpoly roots f.pol --isolate --format csv > roots
         for i in 1 2 3; do pwpoly roots f.pol --isolate --share $i/3 --output $i; done
         {script}"
    ))
}

fn assert_silent(Outcome { code, out, err }: Outcome) {
    assert_eq!((code, &*out, &*err), (0, "", ""));
}

#[test]
fn a_merge_prints_what_one_run_does() {
    assert_silent(with_shares(
        "merged",
        "pwpoly merge 3 1 2 --format csv | cmp - roots
         pwpoly roots --isolate --share 2/3 --threads 1 < f.pol | cmp - 2
         for flags in --condition '--real --count' '--disc 0,0,20 --count' --count; do
             cmp <(pwpoly merge 1 2 3 $flags) <(pwpoly roots f.pol --isolate $flags)
         done
         [ \"$(ls -A | xargs)\" = '1 2 3 f.pol roots' ]",
    ));
}

#[test]
fn input_that_cannot_be_split_gets_its_answer() {
    assert_silent(shell(
        "rm -rf whole; mkdir whole; cd whole
         pwpoly gen wilkinson --degree 60 > 1.pol
         echo 'uri 0 63' > 2.pol
         echo 'Degree=2; Secular; Real; 1 3 2/3 7' > 3.pol
         echo 'Degree=3; Chebyshev; 1 0 0 2.5 0 0 1p-3 1' > 4.pol
         echo 'x^3000 - 1.00000000000000000000000000000001x^1000' > 5.pol
         printf 're,radius\\n-2,1e-30\\n0,0\\n1,1e-40\\n' > 6.pol
         echo '[5]' > 7.pol
         for f in *.pol; do
             for i in 1 2; do pwpoly roots $f --share $i/2 -o $i; done
             cmp <(pwpoly merge 1 2) <(pwpoly roots $f)
         done",
    ));
}

#[test]
fn each_fault_is_named() {
    let Outcome { code, out, err } = with_shares(
        "faults",
        "pwpoly gen flat --degree 1500 --seed 2 | pwpoly roots --isolate --share 2/3 > other
         pwpoly roots f.pol --share 2/3 > goal
         pwpoly roots f.pol --isolate --share 2/40 > forty
         head -c 5000 3 > short; head -c 20 3 > stub; cp 1 copy
         { head -c 5000 3; printf 12345; tail -c +5006 3; } > flipped
         { head -c 12 3; printf '\\2'; tail -c +14 3; } > newer
         pwpoly merge forty || true
         pwpoly merge 1 2 short 2>&1 | cut -d: -f2 >&2 || true
         pwpoly merge other 1 copy goal forty stub flipped newer f.pol lost",
    );
    assert_eq!((code, &*out), (1, ""));
    assert_eq!(
        Vec::from_iter(
            err.lines()
                .map(|line| line.trim_start_matches("pwpoly:").trim())
        ),
        [
            "share 1/40 is missing",
            "shares 3/40 to 40/40 are missing",
            "share 3/3 in short is cut short",
            "stub is cut short",
            "share 3/3 in flipped is damaged: its checksum is wrong",
            "newer has format version 2, and this pwpoly reads only version 1",
            "f.pol is not a share",
            "lost: No such file or directory (os error 2)",
            "share 2/3 in other is from another polynomial than share 1/3 in 1",
            "share 1/3 in copy is repeated: it is also in 1",
            "share 2/3 in goal has another goal than share 1/3 in 1",
            "share 2/40 in forty is from a search with another number of shares than share 1/3 in 1",
            "share 2/3 is missing",
        ]
    );
}

#[test]
fn a_failed_run_leaves_the_old_file() {
    assert_silent(with_shares(
        "atomic",
        "cp 2 old
         ends() { code=0; \"${@:3}\" 2> message || code=$?; [ $code = $1 ]; grep -q \"$2\" message; }
         ends 3 'cut short, at the time limit' pwpoly roots f.pol --share 2/3 -o 2 --time-limit 1e-9
         (trap '' XFSZ; ulimit -f 1; ends 1 '2: File too large' pwpoly roots f.pol --share 2/3 -o 2)
         ends 1 'no/2: No such file' pwpoly roots f.pol --share 2/3 -o no/2
         for share in 0/3 4/3 3 1/0; do ends 2 'from 1 to N' pwpoly roots f.pol --share $share; done
         ends 2 'cannot be used' pwpoly roots f.pol --share 1/3 --real
         ends 1 'would replace this input' pwpoly merge 1 2 3 -o ./2
         pwpoly roots -e x -o /dev/stdout >> message; [ $(wc -l < message) = 2 ]
         cmp 2 old
         [ \"$(ls -A | xargs)\" = '1 2 3 f.pol message old roots' ]",
    ));
}

#[test]
fn unsorted_roots_are_the_same_in_less_memory() {
    assert_silent(with_shares(
        "unsorted",
        "heads() { awk -F, 'NR > 1 { printf \"%.5f %.5f\\n\", $1, $2 }' | sort; }
         cmp <(pwpoly roots f.pol --isolate --unsorted --format csv | heads) <(heads < roots)
         pwpoly roots f.pol --unsorted --format json | python3 -c 'if True:
             import json, sys
             answer = json.load(sys.stdin)
             assert answer[\"complete\"] and len(answer[\"roots\"]) == 1500'
         [ \"$(pwpoly roots -e 5 --unsorted --format csv)\" = re,im,radius,count ]

         pwpoly gen hyperbolic --degree 60000 > g.pol
         pwpoly roots g.pol --isolate --memory 31M 2>&1 | grep -q 'budget of 31 MB.*--unsorted' && exit 1
         [ ${PIPESTATUS[1]} = 0 ]
         [ $(pwpoly roots g.pol --isolate --memory 31M --unsorted | wc -l) = 60000 ]
         pwpoly roots g.pol --isolate --unsorted | head -n 1 > /dev/null",
    ));
}

#[test]
fn the_example_of_the_manual_runs() {
    let page = include_str!("../../docs/large.md");
    let example = page
        .split("```sh\n")
        .nth(1)
        .and_then(|rest| rest.split("```").next());
    let check = "[ $(wc -l < roots.csv) = 5001 ]";
    assert_silent(shell(&format!(
        "mkdir -p manual; cd manual; {}{check}",
        example.unwrap()
    )));
}

/// The files in `version-1` must never change.
#[test]
fn shares_of_every_format_version_are_merged() {
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/version-1");
    assert_silent(shell(&format!(
        "heads() {{ awk -F, '{{ printf \"%.9g %.9g %s\\n\", $1, $2, $4 }}'; }}
         for f in '{stored}'/*.pol; do
             merged=$(pwpoly merge \"${{f%.pol}}\".*.share --format csv | heads)
             [ \"$merged\" = \"$(pwpoly roots \"$f\" --format csv | heads)\" ]
         done"
    )));
}
