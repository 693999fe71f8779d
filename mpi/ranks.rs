//! `pwpoly-mpi`: rank 0 reads the polynomial and broadcasts it, each rank solves a share, and rank 0
//! merges them. Only rank 0 touches files or prints, and its exit code is that of the run.

#[path = "../src/bin/pwpoly/shell/mod.rs"]
mod shell;
mod world;

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::time::Instant;

use clap::Parser;
use pwpoly::{Options, Poly, Share, merge_shares, poly_from_bytes, poly_to_bytes, solve_share};

use shell::flags::EXIT_CODES;
use shell::roots::RootsArguments;
use shell::supervisor::Supervisor;
use shell::{COMPLETE, Failure, Outcome};
use world::World;

/// Finds all roots of a polynomial, with proof, on the ranks of an MPI job.
#[derive(Parser)]
#[command(name = "pwpoly-mpi", version, after_help = EXIT_CODES)]
struct Arguments {
    #[command(flatten)]
    roots: RootsArguments,
}

/// # Safety
///
/// `argv` holds `argc` strings, and MPI is running.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pwpoly_run_rank(
    argc: c_int,
    argv: *const *const c_char,
    rank: c_int,
    ranks: c_int,
    neighbours: c_int,
) -> c_int {
    let start = shell::start();
    // SAFETY: the caller vouches for them.
    let word = |i| OsStr::from_bytes(unsafe { CStr::from_ptr(*argv.add(i)) }.to_bytes());
    let arguments = Arguments::try_parse_from((0..argc as usize).map(word));
    let [rank, ranks, neighbours] = [rank, ranks, neighbours].map(|n| n as usize);
    let world = World {
        rank,
        ranks,
        neighbours,
    };
    match (rank, arguments) {
        (0, Ok(arguments)) => shell::exit_code(lead(world, &arguments.roots, start)),
        (0, Err(usage)) => {
            world.broadcast(Vec::new());
            shell::exit_code(Err(usage.into()))
        }
        (_, arguments) => follow(world, arguments.ok().map(|all| all.roots), start),
    }
    .into()
}

fn lead(world: World, arguments: &RootsArguments, start: Instant) -> Outcome {
    let prepare = || {
        let options = arguments.options()?;
        Ok::<_, Failure>((arguments.read(&options)?, options))
    };
    // Some flags ask for work that has no shares. An empty message lets the other ranks go.
    let is_plain_count = |options: &Options| arguments.report.count && !options.selects();
    let ((f, _), options) = match prepare() {
        Ok((problem, options))
            if world.ranks == 1
                || arguments.basins.is_some()
                || arguments.start.is_some()
                || is_plain_count(&options) =>
        {
            world.broadcast(Vec::new());
            return arguments.solve(
                problem,
                Supervisor::new(&options, &arguments.common.effort, start),
            );
        }
        Ok(prepared) => prepared,
        Err(failure) => {
            world.broadcast(Vec::new());
            return Err(failure);
        }
    };
    world.broadcast(poly_to_bytes(&f));

    let supervisor = Supervisor::new(&options, &arguments.common.effort, start);
    let own = solve(world, arguments, f, supervisor.options());
    let receive = |rank| match [world.receive(rank), world.receive(rank)] {
        [complaint, bytes] if complaint.is_empty() => {
            Share::from_bytes(bytes).map_err(|error| error.to_string())
        }
        [complaint, _] => Err(format!(
            "rank {rank}: {}",
            String::from_utf8_lossy(&complaint)
        )),
    };
    // Every rank is heard before any failure ends the run, or the others would wait for ever.
    let shares: Vec<_> = [own]
        .into_iter()
        .chain((1..world.ranks).map(receive))
        .collect();
    let about = |error: String| arguments.common.input.about(error);
    let shares = shares
        .into_iter()
        .collect::<Result<Vec<_>, _>>()
        .map_err(about)?;
    let roots =
        merge_shares(shares, &supervisor.options()).map_err(|error| about(error.to_string()))?;
    (arguments.report).print(roots, arguments.common.layout(), supervisor)
}

fn follow(world: World, arguments: Option<RootsArguments>, start: Instant) -> u8 {
    let bytes = world.broadcast(Vec::new());
    if !bytes.is_empty() {
        let work = || {
            let arguments = &arguments.ok_or("its flags are wrong")?;
            let f = poly_from_bytes(&bytes).ok_or("the polynomial was damaged on its way")?;
            drop(bytes);
            let options = arguments.options().map_err(|error| error.to_string())?;
            let mut supervisor = Supervisor::new(&options, &arguments.common.effort, start);
            supervisor.hide_progress();
            solve(world, arguments, f, supervisor.options())
        };
        let outcome = work();
        world.send_to_leader(outcome.as_ref().err().map_or(&[], String::as_bytes));
        world.send_to_leader(outcome.as_ref().map_or(&[], Share::as_bytes));
    }
    COMPLETE
}

fn solve(
    world: World,
    arguments: &RootsArguments,
    f: Poly,
    mut options: Options,
) -> Result<Share, String> {
    if arguments.common.effort.threads == 0 {
        options.set_threads(options.threads().min(cores() / world.neighbours).max(1));
    }
    solve_share(&f, world.rank + 1, world.ranks, &options).map_err(|error| error.to_string())
}

/// Those of the whole machine. The launcher may or may not have bound this rank to some of them.
#[allow(unsafe_code)]
fn cores() -> usize {
    // SAFETY: it only reads a setting.
    unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }.max(1) as usize
}
