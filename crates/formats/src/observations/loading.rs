//! Reading several files together, into memory.

use super::bulletins::Bulletins;
use super::intake::Intake;
use super::packed::{Block, Packer};
use super::{Account, Options, file, unnamed};
use crate::{Result, Source};
use climatology::series::{Measurement, Observations};
use rayon::prelude::*;

/// Reads files in parallel, each with its own options, and keeps what could be read. Later files override earlier ones.
pub fn load(files: &[(Source, &Options)]) -> (Observations, Vec<Result<Account>>) {
    let (parts, accounts) = collect(files, Observations::record);
    let mut all = Observations::default();
    for part in parts {
        all.merge(part);
    }
    (all, accounts)
}

/// As [`load`], for values that are to be stored. A later block overrides an earlier one.
pub fn load_packed(files: &[(Source, &Options)]) -> (Vec<Block>, Vec<Result<Account>>) {
    let (parts, accounts) = collect(files, Packer::push);
    (parts.into_iter().flat_map(Packer::finish).collect(), accounts)
}

/// A part for each file that could be read, and a last one for the bulletins of them all, as those were corrected.
fn collect<Part: Default + Send>(
    files: &[(Source, &Options)],
    keep: impl Fn(&mut Part, Measurement) + Sync,
) -> (Vec<Part>, Vec<Result<Account>>) {
    let read = |(source, options): &(Source, &Options)| {
        let mut part = Part::default();
        let mut bulletins = Bulletins::default();
        let mut sink = |measurement: Measurement| keep(&mut part, measurement);
        let mut intake = Intake::new(source, options.wanted(), &mut sink, &mut bulletins);
        file::read(source, options, &mut intake)?;
        let (account, extents) = intake.finish(source)?;
        Ok((part, bulletins, account, extents))
    };
    let read: Vec<Result<_>> = files.par_iter().map(read).collect();

    let mut parts = Vec::new();
    let mut all_bulletins = Bulletins::default();
    let mut unnamed = unnamed::Series::default();
    let mut accounts = Vec::new();
    for file in read {
        accounts.push(file.and_then(|(part, bulletins, account, extents)| {
            unnamed.admit(extents)?;
            parts.push(part);
            all_bulletins.merge(bulletins);
            Ok(account)
        }));
    }

    let mut reported = Part::default();
    all_bulletins.emit(&mut |measurement| keep(&mut reported, measurement));
    parts.push(reported);
    (parts, accounts)
}
