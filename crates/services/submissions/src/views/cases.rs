//! Each case as it now is, and who may see it.

use super::layouts::is_of_a_layout;
use contracts::{
    Case, CaseAmended, CaseFiled, CaseIds, Cases, ClaimVersion, Claims, Envelope, Event, EvidenceWithdrawn, FileId, Id,
    Parties, Role, ids,
};
use phrasebook::phrase;
use platform::{Caller, Db, Download, Error, MAX_MESSAGE, Node, Order, Result, Shelf, Shelved, Tx};
use prost::Message;
use std::collections::BTreeMap;

/// Owned by their [`fingerprint`].
const CASES: Shelf<Case> = Shelf::view("case");

/// The same for two cases of one organisation about one station, element and day.
fn fingerprint(case: &Case) -> String {
    let station = case.claim.as_ref().and_then(|claim| claim.station.as_ref());
    let (Some(station), Some(observed), false) = (station, &case.observed, case.withdrawn) else {
        return String::new();
    };
    let place = format!("{:.1} {:.1}", station.latitude(), station.longitude());
    ids::derived(&[&case.organisation, &observed.element, &observed.extreme, &observed.duration, &observed.on, &place])
}

fn apply(case: &mut Case, envelope: &Envelope) {
    case.events.push(envelope.id.clone());
    match envelope.event.clone() {
        Some(Event::CaseFiled(filed)) => {
            case.id = envelope.stream.clone();
            case.filed_at = envelope.time.clone();
            case.organisation = filed.organisation;
            case.claim = filed.claim;
            case.observed = filed.observed;
            case.inherited = filed.inherited;
        }
        Some(Event::ReviewOpened(review)) => case.reviews.push(review),
        Some(Event::CaseAmended(amended)) => {
            case.claim = amended.claim;
            case.observed = amended.observed;
            case.amendment = envelope.id.clone();
        }
        Some(Event::CaseWithdrawn(_)) => case.withdrawn = true,
        Some(Event::EvidenceAttached(attached)) => case.evidence.extend(attached.evidence),
        Some(Event::EvidenceInterpreted(interpreted)) => {
            if let Some(file) = case.evidence.iter_mut().find(|file| file.sha256 == interpreted.sha256) {
                file.interpret(interpreted);
            }
        }
        Some(Event::EvidenceWithdrawn(EvidenceWithdrawn { evidence: Some(withdrawn), described_anew })) => {
            case.evidence.retain(|file| file.sha256 != withdrawn.sha256);
            if !described_anew {
                case.withdrawn_evidence.push(withdrawn);
            }
        }
        _ => {}
    }
}

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let mut changed = BTreeMap::<&str, Case>::new();
    for event in events.iter().filter(|event| !is_of_a_layout(event)) {
        let mut case = match changed.remove(event.stream.as_str()) {
            Some(case) => case,
            None if matches!(event.event, Some(Event::CaseFiled(_))) => Case::default(),
            None => CASES.get(tx.db(), &event.stream).await?.unwrap_or_default(),
        };
        apply(&mut case, event);
        changed.insert(&event.stream, case);
    }
    let shelved = |case: Case| Shelved { id: case.id.clone(), owner: fingerprint(&case), message: case };
    CASES.put_all(tx.db(), changed.into_values().map(shelved).collect()).await
}

/// The id of the latest case of the same organisation that has the very same claim, and has not been withdrawn.
pub(crate) async fn with_same_claim(db: Db<'_>, filed: &CaseFiled) -> Result<Option<String>> {
    let CaseFiled { organisation, claim, observed, .. } = filed.clone();
    let new = Case { organisation, claim, observed, ..Case::default() };
    let alike = CASES.owned_by(db, &fingerprint(&new)).await?;
    Ok(alike.into_iter().rfind(|known| known.claim == new.claim).map(|known| known.id))
}

/// Whether the caller speaks for the claim. Nobody filed an inherited record, so the rapporteur does for that.
pub(crate) fn is_owner(caller: &Caller, case: &Case) -> bool {
    if case.inherited {
        return caller.is(Role::Rapporteur);
    }
    caller.is(Role::Submitter) && caller.organisation == case.organisation
}

pub(crate) async fn visible(node: &Node, caller: &Caller, id: &str) -> Result<Case> {
    let case = CASES.get(node.db(), id).await?.ok_or_else(|| Error::not_found(phrase!("no-such-case")))?;
    if caller.is(Role::Rapporteur) || caller.is(Role::Service) || is_owner(caller, &case) {
        return Ok(case);
    }
    let parties = if caller.is(Role::Member) || caller.is(Role::Laboratory) {
        node.parties(id).await?
    } else {
        Parties::default()
    };
    let sits = caller.is(Role::Member) && parties.members.contains(&caller.id);
    let asked_in = caller.is(Role::Laboratory) && parties.laboratories.contains(&caller.organisation);
    if sits || asked_in { Ok(case) } else { Err(Error::not_found(phrase!("no-such-case"))) }
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Case> {
    let mut case = visible(node, caller, &id).await?;
    if caller.is(Role::Service) {
        name_duplicates(node, std::slice::from_mut(&mut case)).await?;
    }
    Ok(case)
}

pub(crate) async fn claims(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Claims> {
    visible(node, caller, &id).await?;
    let mut items = Vec::new();
    for envelope in node.db().stream(&id).await? {
        let version = ClaimVersion { at: envelope.time, actor: envelope.actor, ..ClaimVersion::default() };
        match envelope.event {
            Some(Event::CaseFiled(filed)) => items.push(ClaimVersion { claim: filed.claim, ..version }),
            Some(Event::CaseAmended(CaseAmended { claim, reason, reason_phrase, .. })) => {
                items.push(ClaimVersion { claim, reason, reason_phrase, ..version })
            }
            _ => {}
        }
    }
    Ok(Claims { items })
}

pub(crate) async fn get_many(node: &Node, _: &Caller, CaseIds { ids }: CaseIds) -> Result<Cases> {
    let mut items = Vec::from_iter(CASES.get_all(node.db(), &ids).await?.into_values());
    let mut size = 0;
    items.retain(|case| {
        size += case.encoded_len();
        size < MAX_MESSAGE / 2
    });
    name_duplicates(node, &mut items).await?;
    Ok(Cases { items })
}

async fn name_duplicates(node: &Node, cases: &mut [Case]) -> Result<()> {
    let fingerprints: Vec<String> = cases.iter().map(fingerprint).collect();
    let oldest = CASES.oldest(node.db(), &fingerprints).await?;
    for (case, fingerprint) in cases.iter_mut().zip(&fingerprints) {
        if !case.withdrawn && oldest.get(fingerprint) != Some(&case.id) {
            let earlier = CASES.page(node.db(), Some(fingerprint), Order::NewestFirst, &case.id, Some(3)).await?;
            case.duplicates = earlier.items.into_iter().map(|other| other.id).collect();
        }
    }
    Ok(())
}

pub(crate) async fn download(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Download> {
    let case = visible(node, caller, &id).await?;
    let file = case.evidence.iter().chain(&case.withdrawn_evidence).find(|file| file.sha256 == sha256);
    node.files.download(&sha256, &file.ok_or_else(|| Error::not_found(phrase!("no-such-evidence-file")))?.name).await
}
