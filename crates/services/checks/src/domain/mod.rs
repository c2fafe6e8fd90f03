//! From a case and what is known around it to its findings.

mod dossier;
pub(crate) mod latest;

use climatology::Finding;
use climatology::region::Scope;
use climatology::standing::{self, Mark};
use consistency::{Claimed, Findings, Material, stated};
use contracts::{Case, Correction, Evidence, Invalid, Observed, Provenance, Record, Screening, Slice};

pub(crate) struct Context {
    pub(crate) case: Case,
    pub(crate) standing: std::sync::Arc<Vec<Record>>,
    pub(crate) correction: Correction,
    pub(crate) files: Vec<(Evidence, formats::Source)>,
    pub(crate) slice: Option<Slice>,
    pub(crate) slice_file: Option<formats::Source>,
    /// The ids of the rapporteur's requests for a new run.
    pub(crate) requests: Vec<String>,
}

pub(crate) fn screen(context: Context) -> Result<Screening, Invalid> {
    let claimed = Claimed::of(&context.case)?;
    let judgement = consistency::judge(&Material {
        case: &context.case,
        files: &context.files,
        slice: context.slice.as_ref(),
        slice_file: context.slice_file.as_ref(),
    })?;
    let mut groups = Vec::new();
    groups.extend(
        Findings::on(Provenance::Archive, against_records(&context, &claimed)).titled(stated::STANDING_RECORDS),
    );
    groups.extend(particulars(&context, &claimed)?.titled(stated::subject(&claimed)));
    groups.extend(judgement.groups);
    groups.extend(stated::situation(&claimed)?);
    groups.extend(judgement.files);
    Ok(Screening {
        verdict: judgement.verdict.name().into(),
        strength: judgement.strength.map_or("", |strength| strength.name()).into(),
        groups,
        lacking: dossier::lacking(&context.case, &context.correction, &claimed.definition, context.slice.as_ref()),
        figures: judgement.figures,
        inputs: inputs(&context),
        method: climatology::METHOD_VERSION.into(),
        restricted: context.files.iter().any(|(file, _)| file.restricted),
        slice: context.slice,
        ..Screening::default()
    })
}

fn inputs(context: &Context) -> Vec<String> {
    let mut inputs = context.case.events.clone();
    inputs.extend(context.files.iter().map(|(file, _)| file.sha256.clone()));
    inputs.extend(context.requests.iter().cloned());
    if !context.correction.event.is_empty() {
        inputs.push(context.correction.event.clone());
    }
    inputs
}

/// Most archives keep few lists by month, so only those that have a record are named.
fn against_records(context: &Context, claimed: &Claimed) -> Vec<Finding> {
    let Observed { value, expanded_uncertainty, ref unit, .. } = claimed.observed;
    let decimals = claimed.definition.decimals() as usize;
    let shown = |value: f64| format!("{value:.decimals$} {unit}");
    let mut findings = Vec::new();
    for code in catalogue::claim::scopes(&claimed.observed) {
        let Ok(scope) = code.parse::<Scope>() else { continue };
        let mut holders = context.standing.iter().filter(|record| record.holds.contains(&code));
        let is_held_by_the_claim = holders.clone().any(|record| record.id == context.case.id);
        let rival = holders.find(|record| record.id != context.case.id).map(|record| {
            let mark = Mark { value: record.value, expanded_uncertainty: record.expanded_uncertainty };
            (mark, record.station.as_ref().map_or("", |at| &at.name))
        });
        if rival.is_some() || (scope.month.is_none() && !is_held_by_the_claim) {
            let claim = Mark { value, expanded_uncertainty };
            findings.push(standing::compare_marks(claim, claimed.extreme, shown, &scope.title(), rival));
        }
    }
    findings
}

fn particulars(context: &Context, claimed: &Claimed) -> Result<Findings, Invalid> {
    let mut findings = stated::particulars(claimed)?;
    if claimed.stated.event.is_none() {
        findings.add(&[Provenance::Laboratory], [dossier::calibration(&context.correction, &claimed.definition)]);
    }
    findings.add(&[Provenance::Archive], [dossier::duplicate(&context.case, &context.standing)]);
    Ok(findings)
}
