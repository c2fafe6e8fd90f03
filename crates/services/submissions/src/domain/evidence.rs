//! A case's files, and who may change them. Their descriptions are passed along as they came.

use super::refusal::Refusal;
use consistency::layouts::is_recognisable;
use contracts::ids::{Organisation, PersonId, Sha256};
use contracts::{
    Description, Event, Evidence, EvidenceAttached, EvidenceInterpreted, EvidenceWithdrawn, Interpretation, Kind,
    Reading, Role, SavedLayout,
};
use jiff::Timestamp;

const MAX_FILES: usize = 200;

/// The parts that somebody has in a case.
#[derive(Debug, Clone)]
pub(crate) struct Attacher {
    /// They speak for the claim: the submitter, or for an inherited record the rapporteur.
    pub(crate) has_the_claim: bool,
    /// One that the committee has asked in.
    pub(crate) laboratory: Option<Organisation>,
    pub(crate) is_rapporteur: bool,
    pub(crate) seat: Option<Seat>,
}

/// A member's, on the case's committee.
#[derive(Debug, Clone)]
pub(crate) struct Seat {
    pub(crate) member: PersonId,
    /// The case is in progress, and they have not stood aside from it.
    pub(crate) deliberates: bool,
}

/// Somebody who wants to change a file.
#[derive(Debug, Clone)]
pub(crate) struct Editor {
    pub(crate) person: PersonId,
    pub(crate) attacher: Attacher,
    /// That of the verdict which closes the case, if one does.
    pub(crate) decided_at: Option<Timestamp>,
}

#[derive(Debug, Clone)]
struct Attached {
    file: Evidence,
    at: Timestamp,
    by: PersonId,
}

#[derive(Debug, Default)]
pub(crate) struct Files {
    attached: Vec<Attached>,
    /// Those that were withdrawn still take room.
    ever_attached: usize,
}

impl Attacher {
    /// Marks a file as theirs, in the first of their parts that may attach it.
    pub(crate) fn mark_as_theirs(&self, mut file: Evidence) -> Result<Evidence, Refusal> {
        if self.has_the_claim {
            file.set_attached_as(Role::Submitter);
        } else if self.is_rapporteur {
            file.set_attached_as(Role::Rapporteur);
        } else if let Some(laboratory) = &self.laboratory {
            file.set_attached_as(Role::Laboratory);
            file.laboratory = laboratory.clone().into();
        } else {
            let seat = self.seat.as_ref().ok_or(Refusal::NoPart)?;
            if !seat.deliberates {
                return Err(Refusal::NotDeliberating);
            }
            if file.kind() == Kind::Unspecified {
                file.set_kind(Kind::Analysis);
            }
            file.set_attached_as(Role::Member);
            file.member = Some(seat.member.clone().into());
        }
        if file.kind() == Kind::Unspecified {
            file.set_kind(Kind::Other);
        }
        of_a_permitted_kind(file)
    }
}

/// A member judges the checks, and so has no hand in what they read.
fn of_a_permitted_kind(file: Evidence) -> Result<Evidence, Refusal> {
    if file.attached_as() == Role::Member && file.kind() != Kind::Analysis {
        return Err(Refusal::NotAnAnalysis);
    }
    Ok(file)
}

/// A new series is read by a copy of the one layout whose header it has. In any doubt, a person has to choose.
pub(crate) fn with_layout(file: Evidence, fitting: &[SavedLayout]) -> Evidence {
    match fitting {
        [] => file,
        [only] if is_recognisable(only) => {
            let reading = Reading { layout_text: only.text.clone(), ..Reading::default() };
            Evidence { reading: Some(reading), saved_layout: Some(only.name.clone()), ..file }
        }
        possible => Evidence { possible_layouts: Some(possible.len() as u32), ..file },
    }
}

/// The file's copy of a saved layout, if a new reading still has it. A form sends it back with other line ends.
fn kept_layout(file: &Evidence, new: &Reading) -> Option<SavedLayout> {
    let (name, text) = (file.saved_layout.clone()?, file.reading.clone()?.layout_text);
    text.trim().lines().eq(new.layout_text.trim().lines()).then(|| SavedLayout { name, text, ..SavedLayout::default() })
}

impl Editor {
    fn owns(&self, Attached { file, by, .. }: &Attached) -> bool {
        let Attacher { has_the_claim, laboratory, is_rapporteur, seat } = &self.attacher;
        match file.attached_as() {
            Role::Laboratory => laboratory.as_ref().is_some_and(|own| own.as_str() == file.laboratory),
            Role::Rapporteur => *is_rapporteur,
            Role::Member => seat.as_ref().is_some_and(|seat| seat.member == *by),
            _ => *has_the_claim || (file.attached_as() == Role::Unspecified && *by == self.person),
        }
    }
}

impl Files {
    pub(crate) fn attached(&mut self, file: Evidence, at: Timestamp, by: PersonId) {
        self.attached.push(Attached { file, at, by });
        self.ever_attached += 1;
    }

    pub(crate) fn interpreted(&mut self, interpreted: EvidenceInterpreted) {
        if let Some(known) = self.attached.iter_mut().find(|known| known.file.sha256 == interpreted.sha256) {
            known.file.interpret(interpreted);
        }
    }

    pub(crate) fn withdrawn(&mut self, sha256: &Sha256) {
        self.attached.retain(|known| known.file.sha256 != sha256.as_str());
    }

    fn find(&self, sha256: &str) -> Result<&Attached, Refusal> {
        self.attached.iter().find(|known| known.file.sha256 == sha256).ok_or(Refusal::NoSuchFile)
    }

    /// A file that came after the verdict is no part of it.
    fn unjudged(&self, sha256: &str, editor: &Editor) -> Result<&Evidence, Refusal> {
        let known = self.find(sha256)?;
        if editor.decided_at.is_some_and(|decided_at| known.at <= decided_at) {
            return Err(Refusal::Judged);
        }
        Ok(&known.file)
    }

    fn own(&self, sha256: &str, editor: &Editor) -> Result<&Evidence, Refusal> {
        let attached = self.find(sha256)?;
        if !editor.owns(attached) {
            return Err(Refusal::AnothersFile);
        }
        let is_an_analysis = attached.file.attached_as() == Role::Member;
        if is_an_analysis && !editor.attacher.seat.as_ref().is_some_and(|seat| seat.deliberates) {
            return Err(Refusal::NotDeliberating);
        }
        self.unjudged(sha256, editor)
    }

    fn has_room(&self) -> Result<(), Refusal> {
        if self.ever_attached >= MAX_FILES {
            return Err(Refusal::TooManyFiles(MAX_FILES));
        }
        Ok(())
    }

    pub(crate) fn attach(&self, file: Evidence) -> Result<Vec<Event>, Refusal> {
        if let Ok(known) = self.find(&file.sha256) {
            return Err(Refusal::AlreadyAttached(known.file.name.clone()));
        }
        self.has_room()?;
        Ok(vec![EvidenceAttached { evidence: Some(file) }.into()])
    }

    pub(crate) fn replace(&self, old: &Sha256, new: Evidence, editor: &Editor) -> Result<Vec<Event>, Refusal> {
        let old = self.own(old.as_str(), editor)?;
        let withdrawn = EvidenceWithdrawn { evidence: Some(old.clone()), described_anew: false };
        Ok([vec![withdrawn.into()], self.attach(new)?].concat())
    }

    /// `chosen` is the layout that it names by its id.
    pub(crate) fn interpret(&self, new: Interpretation, chosen: Option<SavedLayout>) -> Result<Vec<Event>, Refusal> {
        let Interpretation { sha256, mut reading, based_on, .. } = new;
        let file = &self.find(&sha256)?.file;
        if file.is_read_otherwise_than(&based_on) {
            return Err(Refusal::ReadingChanged);
        }
        let mut saved_layout = None;
        if let Some(SavedLayout { name, text, .. }) = chosen.or_else(|| kept_layout(file, reading.as_ref()?)) {
            reading.get_or_insert_default().layout_text = text;
            saved_layout = Some(name);
        }
        let is_as_it_was = reading.clone().unwrap_or_default() == file.reading.clone().unwrap_or_default();
        if is_as_it_was && saved_layout == file.saved_layout && file.possible_layouts.is_none() {
            return Ok(Vec::new());
        }
        Ok(vec![EvidenceInterpreted { restricted: file.restricted, sha256, reading, saved_layout }.into()])
    }

    pub(crate) fn withdraw(&self, sha256: &Sha256, editor: &Editor) -> Result<Vec<Event>, Refusal> {
        let file = if editor.attacher.is_rapporteur {
            self.unjudged(sha256.as_str(), editor)?
        } else {
            self.own(sha256.as_str(), editor)?
        };
        Ok(vec![EvidenceWithdrawn { evidence: Some(file.clone()), described_anew: false }.into()])
    }

    /// The file is withdrawn and attached again, so that the events of its old description need never be disclosed.
    pub(crate) fn describe(&self, new: Description, editor: &Editor) -> Result<Vec<Event>, Refusal> {
        let old = self.own(&new.sha256, editor)?;
        let Description { sha256, kind, description, restricted, based_on, .. } = new;
        // Without its role, a restricted file may well be a laboratory's.
        if old.restricted && old.attached_as() == Role::Unspecified && self.find(&sha256)?.by != editor.person {
            return Err(Refusal::AnothersFile);
        }
        if !based_on.is_empty() && (based_on == "restricted") != old.restricted && restricted != old.restricted {
            return Err(Refusal::RestrictionChanged);
        }
        let mut described = of_a_permitted_kind(Evidence { kind, restricted, ..old.clone() })?;
        // A file from the live feed comes with a description of ours, which a form sends back as text.
        if old.description_phrase().unwrap_or_default().english() != description {
            described = Evidence { description, description_phrase: None, ..described };
        }
        if described == *old {
            return Ok(Vec::new());
        }
        self.has_room()?;
        // Its folder would otherwise bring the old description back.
        let attached = Evidence { from_folder: false, reading: None, saved_layout: None, ..described };
        let mut events = vec![
            EvidenceWithdrawn { evidence: Some(old.clone()), described_anew: true }.into(),
            EvidenceAttached { evidence: Some(attached) }.into(),
        ];
        if old.reading.is_some() {
            let Evidence { reading, saved_layout, .. } = old.clone();
            events.push(EvidenceInterpreted { sha256, reading, restricted, saved_layout }.into());
        }
        Ok(events)
    }
}
