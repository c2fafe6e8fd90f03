//! Attaching a file, and changing one's mind about it.

use super::{command, own};
use crate::domain::case::Status;
use crate::domain::evidence::{Attacher, Editor, Seat, with_layout};
use crate::domain::{self, refusal::Refusal};
use crate::views::cases;
use crate::views::layouts::{self, LAYOUTS};
use contracts::ids::Sha256;
use contracts::{
    Case, Description, Event, Evidence, FileId, Interpretation, Kind, Nothing, Parties, Role, SavedLayout, Upload,
    present, time,
};
use phrasebook::phrase;
use platform::{Aggregate, Caller, Error, Node, Result};

fn attacher(caller: &Caller, case: &Case, parties: &Parties) -> Attacher {
    let is_asked_in = caller.is(Role::Laboratory) && parties.laboratories.contains(&caller.organisation);
    let sits = caller.is(Role::Member) && parties.members.contains(&caller.id);
    let deliberates = !parties.closed && !parties.recused.contains(&caller.id);
    Attacher {
        seat: sits.then(|| Seat { member: caller.person(), deliberates }),
        has_the_claim: cases::is_owner(caller, case),
        laboratory: is_asked_in.then(|| caller.works_for()),
        is_rapporteur: caller.is(Role::Rapporteur),
    }
}

async fn editor(node: &Node, caller: &Caller, case: &Case) -> Result<Editor> {
    let parties = node.parties(&case.id).await?;
    let decided_at: Option<String> = present(parties.decided_at.clone());
    let decided_at = decided_at.as_deref().map(time::read).transpose().map_err(Error::damaged)?;
    Ok(Editor { person: caller.person(), attacher: attacher(caller, case, &parties), decided_at })
}

/// As the upload describes it, before its bytes have come.
async fn announced(node: &Node, caller: &Caller, case: &Case, upload: &Upload) -> Result<Evidence> {
    let replaced = case.evidence.iter().find(|file| file.sha256 == upload.replaces);
    let kind = match upload.kind() {
        Kind::Unspecified => replaced.map_or(Kind::Unspecified, Evidence::kind),
        stated => stated,
    };
    let file = Evidence {
        kind: kind.into(),
        description: upload.description.clone(),
        restricted: upload.restricted || replaced.is_some_and(|old| old.restricted),
        from_folder: upload.from_folder,
        ..Evidence::default()
    };
    // The submitter can attach a file while the committee service is away.
    let parties = if cases::is_owner(caller, case) { Parties::default() } else { node.parties(&case.id).await? };
    Ok(attacher(caller, case, &parties).mark_as_theirs(file)?)
}

struct Attachment {
    file: Evidence,
    replaced: Option<(Sha256, Editor)>,
    ignores_layouts: bool,
}

impl Attachment {
    fn events(&self, case: &domain::case::Case) -> std::result::Result<Vec<Event>, Refusal> {
        match &self.replaced {
            Some((old, editor)) => case.files.replace(old, self.file.clone(), editor),
            None => case.files.attach(self.file.clone()),
        }
    }

    async fn dry_run(&self, node: &Node, caller: &Caller, id: &str) -> Result<()> {
        node.admit_writes().await?;
        node.first_reply(caller, |first: &Evidence| first.sha256 == self.file.sha256).await?;
        let case = domain::case::Case::of(&node.db().stream(id).await?)?;
        case.status.still_open()?;
        self.events(&case)?;
        Ok(())
    }

    /// The file has to be stored by now.
    async fn commit(mut self, node: &Node, caller: &Caller, case: &Case) -> Result<Evidence> {
        if !self.ignores_layouts && self.file.kind() == Kind::Series && cases::is_owner(caller, case) {
            let fitting = layouts::fitting(node, &case.organisation, &self.file).await?;
            self.file = with_layout(self.file, &fitting);
        }
        command(node, caller, &case.id, self.file.clone(), move |case| self.events(case)).await
    }
}

pub(crate) async fn attach(
    node: &Node,
    caller: &Caller,
    first: Upload,
    rest: tonic::Streaming<Upload>,
) -> Result<Evidence> {
    let case = cases::visible(node, caller, &first.id).await?;
    let is_repeat = node.first_reply::<Evidence>(caller, |_| true).await?.is_some();
    if !is_repeat {
        Status::from(&case).still_open()?;
    }
    let announced = announced(node, caller, &case, &first).await?;
    let replaced = match present(first.replaces) {
        Some(old) => Some((old, editor(node, caller, &case).await?)),
        None => None,
    };
    let received = node.files.receive(&first.name, platform::uploaded(first.content, rest)).await?;
    let stored = received.file.clone();
    let file = Evidence { name: stored.name, sha256: stored.sha256.clone(), size: stored.size, ..announced };
    let attachment = Attachment { file, replaced, ignores_layouts: first.ignore_layouts };

    // The file must be durable before its event is, so the rule is first tried on the case as it stands.
    let dry_run = attachment.dry_run(node, caller, &case.id).await;
    let is_on_the_case = case.evidence.iter().any(|known| known.sha256 == stored.sha256);
    if dry_run.is_ok() || is_on_the_case {
        node.files.keep(received).await?;
    } else {
        node.files.discard(received).await;
    }
    let attached = match dry_run {
        Ok(()) => attachment.commit(node, caller, &case).await,
        Err(refusal) => Err(refusal),
    };
    match attached {
        Err(error) => node.first_reply(caller, |first: &Evidence| first.sha256 == stored.sha256).await?.ok_or(error),
        attached => attached,
    }
}

/// Only a submitter sees an organisation's layouts, and they are for its own cases.
async fn chosen_layout(node: &Node, caller: &Caller, case: &Case, new: &Interpretation) -> Result<Option<SavedLayout>> {
    if new.layout_id.is_empty() {
        return Ok(None);
    }
    if new.reading.as_ref().is_some_and(|reading| !reading.layout.is_empty() || !reading.layout_text.is_empty()) {
        return Err(Error::invalid("layout_id", phrase!("saved-and-other-layout")));
    }
    let known = LAYOUTS.owned_by(node.db(), &caller.organisation).await?;
    let chosen = known
        .into_iter()
        .find(|layout| layout.id == new.layout_id && caller.is(Role::Submitter) && cases::is_owner(caller, case));
    Ok(Some(chosen.ok_or(Refusal::NoSuchLayout)?))
}

pub(crate) async fn interpret(node: &Node, caller: &Caller, new: Interpretation) -> Result<Nothing> {
    let case = if caller.is(Role::Rapporteur) {
        cases::visible(node, caller, &new.id).await?
    } else {
        own(node, caller, &new.id).await?
    };
    if let Some(options) = &new.reading {
        consistency::reading::stated(options.clone())?;
    }
    let chosen = chosen_layout(node, caller, &case, &new).await?;
    command(node, caller, &new.id.clone(), Nothing {}, |case| case.files.interpret(new, chosen)).await
}

pub(crate) async fn describe(node: &Node, caller: &Caller, new: Description) -> Result<Nothing> {
    let case = cases::visible(node, caller, &new.id).await?;
    let editor = editor(node, caller, &case).await?;
    command(node, caller, &case.id, Nothing {}, move |case| case.files.describe(new, &editor)).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, FileId { id, sha256 }: FileId) -> Result<Nothing> {
    let editor = editor(node, caller, &cases::visible(node, caller, &id).await?).await?;
    command(node, caller, &id, Nothing {}, move |case| case.files.withdraw(&sha256.into(), &editor)).await
}
