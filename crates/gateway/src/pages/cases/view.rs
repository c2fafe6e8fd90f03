//! A case as one visitor sees it, and their part in it.

use crate::pages::context::Visitor;
use crate::pages::prelude::*;
use contracts::{
    Budgets, Case, Correction, Dossier, Effect, Observed, Proceedings, QueueItem, Role, Screening, Stage, Station,
    Verdict,
};
use jiff::Timestamp;

pub(super) struct CaseView {
    pub(super) visitor: Visitor,
    pub(super) case: Case,
    pub(super) proceedings: Proceedings,
    pub(super) screening: Screening,
    pub(super) correction: Correction,
    pub(super) budgets: Budgets,
    pub(super) regions: RegionNames,
}

impl CaseView {
    pub(super) async fn load(visit: &Visit) -> Result<Self> {
        let peers = visit.peers();
        let token = visit.token()?;
        let case = peers.submissions(token).get_case(visit.id()).await?.into_inner();
        let mut committee = peers.committee(token);
        let mut checks = peers.checks(token);
        let mut calibration = peers.calibration(token);
        let mut uncertainty = peers.uncertainty(token);
        let (proceedings, screening, correction, budgets) = futures::try_join!(
            committee.get_proceedings(visit.id()),
            checks.get_screening(visit.id()),
            calibration.get_correction(visit.id()),
            uncertainty.get_budgets(visit.id())
        )?;
        Ok(Self {
            visitor: visit.context.visitor.clone(),
            case,
            proceedings: proceedings.into_inner(),
            screening: screening.into_inner(),
            correction: correction.into_inner(),
            budgets: budgets.into_inner(),
            regions: visit.regions().await?,
        })
    }

    #[cfg(test)]
    pub(super) fn sample(any: &mut Sampler) -> Self {
        Self {
            visitor: any.visitor(),
            case: any.message(),
            proceedings: any.message(),
            screening: any.message(),
            correction: any.message(),
            budgets: any.message(),
            regions: any.regions(),
        }
    }
}

/// The visitor's part.
impl CaseView {
    pub(super) fn is_rapporteur(&self) -> bool {
        self.visitor.is(Role::Rapporteur)
    }

    pub(super) fn is_submitter(&self) -> bool {
        !self.case.inherited && self.visitor.acts_for(Role::Submitter, &self.case.organisation)
    }

    /// Of a laboratory that the committee has asked into the case.
    pub(super) fn is_laboratory(&self) -> bool {
        self.proceedings.requests.iter().any(|request| self.visitor.acts_for(Role::Laboratory, &request.laboratory))
    }

    pub(super) fn is_member(&self) -> bool {
        self.proceedings.members.iter().any(|member| self.visitor.has_id(member))
    }

    /// Whether they see the discussion, the committee and its ballots.
    pub(super) fn deliberates(&self) -> bool {
        self.is_rapporteur() || self.is_member()
    }

    pub(super) fn may_preside(&self) -> bool {
        self.is_rapporteur() && self.in_progress()
    }

    pub(super) fn may_deliberate(&self) -> bool {
        self.deliberates() && self.in_progress()
    }

    /// As a member who has not stood aside.
    pub(super) fn may_analyse(&self) -> bool {
        let mut conflicts = self.proceedings.conflicts.iter();
        let has_stood_aside = conflicts.any(|conflict| conflict.recused && self.visitor.has_id(&conflict.member));
        self.is_member() && self.in_progress() && !has_stood_aside
    }

    pub(super) fn may_amend(&self) -> bool {
        !self.case.withdrawn && (self.is_submitter() || (self.case.inherited && self.is_rapporteur()))
    }

    pub(super) fn may_calibrate(&self) -> bool {
        self.is_laboratory() && !matches!(self.stage(), Stage::Withdrawn | Stage::Declined)
    }
}

/// The case.
impl CaseView {
    pub(super) fn stage(&self) -> Stage {
        self.proceedings.summary.as_ref().map(QueueItem::stage).unwrap_or_default()
    }

    pub(super) fn in_progress(&self) -> bool {
        !matches!(self.stage(), Stage::Accepted | Stage::Rejected | Stage::Declined | Stage::Withdrawn)
    }

    pub(super) fn verdicts_in_force(&self) -> impl Iterator<Item = &Verdict> {
        self.proceedings.verdicts.iter().filter(|verdict| !verdict.withdrawn)
    }

    /// The verdict that is to be published, and may not be yet.
    pub(super) fn embargoed(&self, now: Timestamp) -> Option<&Verdict> {
        let last = self.verdicts_in_force().last()?;
        let until: Timestamp = last.embargo_until.as_ref()?.parse().ok()?;
        (now < until && (last.effect() != Effect::Rejects || last.publish)).then_some(last)
    }

    pub(super) fn has_a_verdict(&self) -> bool {
        self.verdicts_in_force().next().is_some()
    }

    /// Without the results that are missing or out of date.
    pub(super) fn dossier(&self) -> Dossier {
        Dossier {
            case: Some(self.case.clone()),
            screening: Some(self.screening.clone()).filter(|screening| !screening.groups.is_empty()),
            correction: Some(self.correction.clone()),
            budget: self.budgets.result.clone().filter(|_| !self.budgets.stale),
            findings: self.proceedings.findings.clone(),
            verdicts: self.verdicts_in_force().cloned().collect(),
        }
    }

    pub(super) fn observed(&self) -> Observed {
        self.case.observed.clone().unwrap_or_default()
    }

    pub(super) fn station(&self) -> Station {
        self.case.claim.as_ref().and_then(|claim| claim.station.clone()).unwrap_or_default()
    }

    /// The codes of the archive's own regions that the station may lie in.
    pub(super) fn own_regions(&self) -> Vec<String> {
        let own = catalogue::claim::own_regions(&self.regions.0, &self.station().country);
        own.into_iter().map(|region| region.code.clone()).collect()
    }

    /// Every region that it may compete in: for the whole year, and then for the month of the observation.
    pub(super) fn scopes(&self) -> Vec<String> {
        let mut observed = self.observed();
        observed.regions.extend(self.own_regions());
        catalogue::claim::scopes(&observed)
    }

    /// To one of its files, or of its certificate's.
    pub(super) fn link(&self, sha256: &str) -> Option<String> {
        let id = &self.case.id;
        let is_evidence =
            self.case.evidence.iter().chain(&self.case.withdrawn_evidence).any(|file| file.sha256 == sha256);
        let route =
            if is_evidence { Route::EvidenceFile { id, sha256 } } else { Route::CaseCertificateFile { id, sha256 } };
        Some(route.to_string())
    }
}

/// What has happened since the verdict that may call for reopening.
pub(super) fn flags(view: &CaseView) -> Markup {
    html! { @for flag in view.proceedings.flags_phrases() { p.note.warning { (phrase!("page-case-flag", flag)) } } }
}
