//! The rings, sectors and expansions of an approximation as text, CSV or JSON.

use std::io::{self, Write};

use super::{Layout, value_text};
use crate::arith::with_standard_environment;
use crate::{Approx, Complex, Disc, Dyadic, Mag};

/// Which table of an approximation to write.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pieces {
    /// A row for each ring, with its radii to about 15 digits.
    Rings,
    /// A row for each sector, with a disc that covers it.
    Sectors,
    /// A row for each term of each sector, with exact numbers.
    Expansions,
}

/// Writes one table of `approx`.
pub fn write_pieces(
    out: &mut impl Write,
    approx: &Approx,
    pieces: Pieces,
    layout: Layout,
) -> io::Result<()> {
    let (name, columns) = match pieces {
        Pieces::Rings => (
            "rings",
            "ring,inner,outer,low,high,first,last,sectors,terms",
        ),
        Pieces::Sectors => ("sectors", "ring,sector,re,im,radius"),
        Pieces::Expansions => (
            "expansions",
            "ring,sector,sectors,gamma,rho,pivot,scale,error,order,re,im",
        ),
    };
    match layout {
        Layout::Text => {}
        Layout::Csv => writeln!(out, "{columns}")?,
        Layout::Json => write!(out, "{{\n  \"bits\": {},\n  \"{name}\": [", approx.bits())?,
    }
    let mut separator = "";
    for_each_row(approx, pieces, |row| {
        let cells = columns.split(',').zip(row);
        let cells: Vec<String> = cells
            .map(|(column, cell)| cell.spell(column, layout))
            .collect();
        match layout {
            Layout::Text => writeln!(out, "{}", cells.join("  ")),
            Layout::Csv => writeln!(out, "{}", cells.join(",")),
            Layout::Json => {
                let separator = std::mem::replace(&mut separator, ",");
                write!(out, "{separator}\n    {{{}}}", cells.join(", "))
            }
        }
    })?;
    if layout == Layout::Json {
        out.write_all(b"\n  ]\n}\n")?;
    }
    Ok(())
}

enum Cell<'a> {
    Count(usize),
    /// A string in JSON, so that no parser rounds it.
    Number(&'a str),
}

impl Cell<'_> {
    fn spell(&self, column: &str, layout: Layout) -> String {
        let (text, quote) = match self {
            Self::Count(count) => (&*count.to_string(), ""),
            Self::Number(text) => (*text, "\""),
        };
        match layout {
            Layout::Text => format!("{column} {text}"),
            Layout::Csv => text.into(),
            Layout::Json => format!("\"{column}\": {quote}{text}{quote}"),
        }
    }
}

fn for_each_row(
    approx: &Approx,
    pieces: Pieces,
    mut write: impl FnMut(&[Cell]) -> io::Result<()>,
) -> io::Result<()> {
    use Cell::{Count, Number};
    for (n, ring) in (0..).map_while(|n| Some((n, approx.ring(n)?))) {
        match pieces {
            Pieces::Rings => write(&[
                Count(n),
                Number(&rounded(ring.inner)),
                Number(&rounded(ring.outer)),
                Count(*ring.dominant.start()),
                Count(*ring.dominant.end()),
                Count(*ring.window.start()),
                Count(*ring.window.end()),
                Count(ring.sectors),
                Count(ring.terms),
            ])?,
            Pieces::Sectors => {
                for (k, disc) in (0..).map_while(|k| Some((k, approx.sector(n, k)?))) {
                    let text = value_text(&disc);
                    let [re, im, radius] = [&text.re, &text.im, &text.radius].map(|x| Number(x));
                    write(&[Count(n), Count(k), re, im, radius])?;
                }
            }
            Pieces::Expansions => {
                for (k, g) in (0..).map_while(|k| Some((k, approx.expansion(n, k)?))) {
                    let [gamma, rho, error] = [g.gamma, Mag::from_f64(g.rho), g.error].map(|x| {
                        if x.is_finite() {
                            exact(&dyadic(x))
                        } else {
                            "inf".into()
                        }
                    });
                    let scale = g.scale.to_string();
                    for (order, term) in g.terms.iter().enumerate() {
                        write(&[
                            Count(n),
                            Count(k),
                            Count(ring.sectors),
                            Number(&gamma),
                            Number(&rho),
                            Count(g.pivot),
                            Number(&scale),
                            Number(&error),
                            Count(order),
                            Number(&exact(&term.re)),
                            Number(&exact(&term.im)),
                        ])?;
                    }
                }
            }
        }
    }
    Ok(())
}

/// For a finite `x`.
fn dyadic(x: Mag) -> Dyadic {
    if x.is_zero() {
        return Dyadic::ZERO;
    }
    Dyadic::new(
        (x.mantissa() * (1u64 << 52) as f64) as i128,
        x.exponent() - 52,
    )
}

fn exact(x: &Dyadic) -> String {
    let (mantissa, exponent) = x.to_integer_exp();
    match mantissa.find_one(0) {
        Some(twos) => format!("{}p{}", mantissa >> twos, exponent + i64::from(twos)),
        None => "0".into(),
    }
}

fn rounded(x: Mag) -> String {
    if !x.is_finite() {
        return "inf".into();
    }
    with_standard_environment(|| {
        let centre = Complex::new(dyadic(x), Dyadic::ZERO);
        value_text(&Disc {
            centre,
            radius: x.scale(-46),
        })
        .re
    })
}
