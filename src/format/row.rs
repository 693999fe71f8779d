//! One line of an answer, in each layout.

use super::decimal::{Printer, push_estimate};
use crate::arith::numeral::push_integer;
use crate::{Mag, Membership, ValueStatus};

/// A disc, and what is shown with it.
pub struct Row<'a> {
    pub printer: Printer<'a>,
    pub count: Option<usize>,
    pub condition: Option<Mag>,
    pub status: Option<Status>,
}

/// That of a value, or of a selected root.
#[derive(Clone, Copy)]
pub enum Status {
    Value(ValueStatus),
    Root(Membership),
}

impl Status {
    fn name(self) -> &'static [u8] {
        match self {
            Self::Value(ValueStatus::Accurate) => b"accurate",
            Self::Value(ValueStatus::MayBeZero) => b"may_be_zero",
            Self::Value(ValueStatus::TooWide) => b"too_wide",
            Self::Value(ValueStatus::Unknown) => b"unknown",
            Self::Root(Membership::Inside) => b"inside",
            Self::Root(Membership::Undecided) => b"undecided",
        }
    }

    /// Text mentions only what falls short.
    fn remark(self) -> &'static [u8] {
        match self {
            Self::Value(ValueStatus::Accurate) | Self::Root(Membership::Inside) => b"",
            Self::Value(ValueStatus::MayBeZero) => b" (may be zero)",
            Self::Value(ValueStatus::TooWide) => b" (too wide)",
            Self::Value(ValueStatus::Unknown) => b" (unknown)",
            Self::Root(Membership::Undecided) => b" (undecided)",
        }
    }
}

impl Row<'_> {
    pub fn push_text(&self, derivative: Option<&Self>, out: &mut Vec<u8>) {
        self.printer.push_re(out);
        if !self.printer.disc.centre.im.is_zero() {
            self.printer.push_im_as_term(out);
            out.push(b'i');
        }
        out.extend_from_slice(b" +/- ");
        self.printer.push_radius(out);
        if let Some(count @ 2..) = self.count {
            out.extend_from_slice(b" (");
            push_integer(out, count as i64);
            out.extend_from_slice(b" roots)");
        }
        out.extend_from_slice(self.status.map_or(b"", Status::remark));
        if let Some(condition) = self.condition {
            out.extend_from_slice(b"; condition ");
            push_estimate(out, condition);
        }
        if let Some(derivative) = derivative {
            out.extend_from_slice(b"; derivative ");
            derivative.push_text(None, out);
        }
    }

    /// Statuses come last, so that asking for them moves no other column.
    pub fn push_csv(&self, derivative: Option<&Self>, out: &mut Vec<u8>) {
        self.push_csv_numbers(out);
        if let Some(derivative) = derivative {
            out.push(b',');
            derivative.push_csv_numbers(out);
        }
        let statuses = [self.status, derivative.and_then(|row| row.status)];
        for status in statuses.into_iter().flatten() {
            out.push(b',');
            out.extend_from_slice(status.name());
        }
    }

    fn push_csv_numbers(&self, out: &mut Vec<u8>) {
        self.printer.push_re(out);
        out.push(b',');
        self.printer.push_im(out);
        out.push(b',');
        self.printer.push_radius(out);
        if let Some(count) = self.count {
            out.push(b',');
            push_integer(out, count as i64);
        }
        if let Some(condition) = self.condition {
            out.push(b',');
            push_estimate(out, condition);
        }
    }

    pub fn push_json(&self, derivative: Option<&Self>, out: &mut Vec<u8>) {
        out.extend_from_slice(b"{\"re\": \"");
        self.printer.push_re(out);
        out.extend_from_slice(b"\", \"im\": \"");
        self.printer.push_im(out);
        out.extend_from_slice(b"\", \"radius\": \"");
        self.printer.push_radius(out);
        out.push(b'"');
        if let Some(count) = self.count {
            out.extend_from_slice(b", \"count\": ");
            push_integer(out, count as i64);
        }
        if let Some(condition) = self.condition {
            out.extend_from_slice(b", \"condition\": \"");
            push_estimate(out, condition);
            out.push(b'"');
        }
        if let Some(status) = self.status {
            out.extend_from_slice(b", \"status\": \"");
            out.extend_from_slice(status.name());
            out.push(b'"');
        }
        if let Some(derivative) = derivative {
            out.extend_from_slice(b", \"derivative\": ");
            derivative.push_json(None, out);
        }
        out.push(b'}');
    }
}
