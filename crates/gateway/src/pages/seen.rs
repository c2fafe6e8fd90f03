//! A case as one visitor sees it.

use super::visit::Visit;
use contracts::*;
use platform::Result;
use presentation::words;

pub(super) fn title(case: &Case) -> String {
    let observed = case.observed.clone().unwrap_or_default();
    let station = case.claim.as_ref().and_then(|claim| claim.station.clone()).unwrap_or_default();
    let value = words::value(observed.value, None, &observed.unit);
    format!("{value} at {}, {}", words::place(&station.name, &station.country), observed.on)
}

/// Everything about a case that the visitor may see.
pub(super) struct Seen<'v> {
    pub(super) visit: &'v Visit,
    pub(super) case: Case,
    pub(super) proceedings: Proceedings,
    pub(super) screening: Screening,
    pub(super) correction: Correction,
    pub(super) budgets: Budgets,
    pub(super) regions: words::RegionNames,
    people: Vec<Person>,
}

impl<'v> Seen<'v> {
    pub(super) async fn by(visit: &'v Visit) -> Result<Self> {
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
        let proceedings = proceedings.into_inner();
        let ids: std::collections::BTreeSet<&String> =
            proceedings.timeline.iter().map(|happening| &happening.actor).chain(&proceedings.members).collect();
        let people = peers
            .accounts(token)
            .name_people(Ids { ids: ids.into_iter().take(rules::MAX_ITEMS).cloned().collect() })
            .await?
            .into_inner()
            .items;
        Ok(Self {
            visit,
            case,
            proceedings,
            screening: screening.into_inner(),
            correction: correction.into_inner(),
            budgets: budgets.into_inner(),
            regions: visit.regions().await?,
            people,
        })
    }

    pub(super) fn me(&self) -> &str {
        self.visit.person().map_or("", |person| &person.id)
    }

    pub(super) fn name(&self, id: &str) -> &str {
        self.people
            .iter()
            .find(|person| person.id == id)
            .map_or(if id.is_empty() { "Extrema" } else { "–" }, |person| &person.name)
    }

    /// Whether the visitor has this role in this organisation.
    pub(super) fn acts_for(&self, role: Role, organisation: &str) -> bool {
        self.visit.is(role) && self.visit.person().is_some_and(|person| person.organisation == organisation)
    }

    pub(super) fn submits(&self) -> bool {
        !self.case.inherited && self.acts_for(Role::Submitter, &self.case.organisation)
    }

    pub(super) fn may_amend(&self) -> bool {
        !self.case.withdrawn && (self.submits() || (self.case.inherited && self.visit.is(Role::Rapporteur)))
    }

    pub(super) fn calibrates(&self) -> bool {
        self.proceedings.requests.iter().any(|request| self.acts_for(Role::Laboratory, &request.laboratory))
    }

    pub(super) fn sits(&self) -> bool {
        self.visit.is(Role::Rapporteur) || self.proceedings.members.iter().any(|member| member == self.me())
    }

    pub(super) fn stage(&self) -> Stage {
        self.proceedings.summary.as_ref().map(QueueItem::stage).unwrap_or_default()
    }

    pub(super) fn in_progress(&self) -> bool {
        !matches!(self.stage(), Stage::Accepted | Stage::Rejected | Stage::Declined | Stage::Withdrawn)
    }

    pub(super) fn verdicts_in_force(&self) -> impl Iterator<Item = &Verdict> {
        self.proceedings.verdicts.iter().filter(|verdict| !verdict.withdrawn)
    }

    pub(super) fn observed(&self) -> Observed {
        self.case.observed.clone().unwrap_or_default()
    }

    pub(super) fn station(&self) -> Station {
        self.case.claim.as_ref().and_then(|claim| claim.station.clone()).unwrap_or_default()
    }

    /// The codes of the archive's own regions that the station may lie in.
    pub(super) fn own_regions(&self) -> Vec<String> {
        let country = self.station().country;
        let own = self.regions.0.iter().filter(|region| climatology::region::name(&region.code).is_none());
        own.filter(|region| catalogue::claim::can_lie_in(region, &country)).map(|region| region.code.clone()).collect()
    }

    pub(super) fn title(&self) -> String {
        title(&self.case)
    }

    pub(super) fn link(&self, sha256: &str) -> Option<String> {
        let is_evidence =
            self.case.evidence.iter().chain(&self.case.withdrawn_evidence).any(|file| file.sha256 == sha256);
        let folder = if is_evidence { "files" } else { "certificate-files" };
        Some(format!("/cases/{}/{folder}/{sha256}", self.case.id))
    }
}
