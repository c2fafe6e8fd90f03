//! The evidence files that the checks read, and their decoded form.

use crate::capacity::Reservation;
use crate::domain::latest::Latest;
use crate::screening::Context;
use consistency::decoding::{self, Originals};
use consistency::{inputs, reading, weight};
use contracts::{Case, Decoding, Evidence, File, Inputs, Kind, Screening};
use formats::Source;
use platform::{Job, MAX_EVIDENCE, Node, Result};

/// The files in memory, and the capacity that reading them will take.
pub(crate) async fn hold(
    node: &Node,
    case: &Case,
    wanted: Vec<&Evidence>,
    job: Option<&Job>,
) -> Result<(Vec<(Evidence, Source)>, Reservation)> {
    let mut reservation = Reservation::default();
    reservation.take_bytes(wanted.iter().map(|file| file.size).sum(), job).await?;

    let mut files = Vec::new();
    let mut series = Vec::new();
    for file in wanted {
        let source = Source::memory(&file.name, node.files.read(&file.sha256).await?);
        if !matches!(file.kind(), Kind::Reanalysis | Kind::Track) {
            series.push((source.clone(), reading::options(case, file)));
        }
        files.push((file.clone(), source));
    }
    if !series.is_empty() {
        let weight = platform::compute(move || Ok(weight::of(&series)?)).await?;
        reservation.take_values(weight, job).await?;
    }
    Ok((files, reservation))
}

async fn load(node: &Node, decoding: &Decoding, job: &Job) -> Result<(Inputs, Reservation)> {
    let mut reservation = Reservation::default();
    reservation.take_bytes(decoding.parts.iter().map(|part| part.size).sum(), Some(job)).await?;

    let mut bytes = Vec::new();
    for part in &decoding.parts {
        bytes.extend(node.files.read(&part.sha256).await?);
    }
    let inputs = inputs::open(&bytes)?;
    reservation.take_values(inputs::count_values(&inputs) as u32, Some(job)).await?;
    Ok((inputs, reservation))
}

async fn store(node: &Node, bytes: Vec<u8>, basis: String) -> Result<Decoding> {
    let mut parts = Vec::new();
    for content in bytes.chunks(MAX_EVIDENCE as usize) {
        parts.push(node.files.store_whole(&File { name: "inputs.bin".into(), content: content.into() }).await?);
    }
    Ok(Decoding { parts, basis })
}

/// Screens a case on its decoded files. It decodes and stores them first, unless the last screening has done that.
pub(crate) async fn screen(node: &Node, context: Context, latest: &Latest, job: &Job) -> Result<Screening> {
    let basis = platform::sha256(decoding::basis(&context.case, context.slice.as_ref()));
    let wanted: Vec<&Evidence> = context.case.evidence.iter().filter(|file| decoding::is_read(file)).collect();
    if let Some(decoding) = latest.decoding_of(&basis.as_str().into()) {
        // The dossier needs the originals too, so the case shows it if one is damaged.
        for file in &wanted {
            node.files.check_ahead(&file.sha256).await?;
        }
        // If the stored form is lost, the originals give it again.
        if let Ok((inputs, reservation)) = load(node, decoding, job).await {
            let screening = reservation.compute(move || Ok(context.screen(&inputs)?)).await?;
            return Ok(Screening { decoding: Some(decoding.clone()), ..screening });
        }
    }

    let (files, reservation) = hold(node, &context.case, wanted, Some(job)).await?;
    let work = move || {
        let inputs = decoding::decode(Originals { case: &context.case, files: &files, slice: context.slice.as_ref() })?;
        drop(files);
        let screening = context.screen(&inputs)?;
        Ok((screening, (inputs != Inputs::default()).then(|| inputs::write(&inputs))))
    };
    let (mut screening, decoded) = reservation.compute(work).await?;
    if let Some(bytes) = decoded {
        screening.decoding = Some(store(node, bytes, basis).await?);
    }
    Ok(screening)
}
