//! A case's files.

use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::names::TypedCall;
use contracts::{Description, Evidence, FileId, Kind, Named, Role, Upload};
use presentation::pictures::photographs;

fn attached_it(view: &CaseView, file: &Evidence) -> bool {
    match file.attached_as() {
        Role::Laboratory => view.visitor.acts_for(Role::Laboratory, &file.laboratory),
        Role::Rapporteur => view.is_rapporteur(),
        Role::Member => view.may_analyse() && view.visitor.has_id(file.member()),
        _ => view.may_amend(),
    }
}

fn form_about<'c, C: TypedCall>(context: &'c Context, call: C, file: &Evidence) -> Form<'c, C::Request> {
    Form::about_one(context, call, &format!("{}-{}", C::NAME.as_str(), file.sha256)).back_to(Section::Evidence)
}

fn description(form: &Form<Description>, file: &Evidence) -> Markup {
    let fields = html! {
        @if file.attached_as() == Role::Member {
            (form.fixed(Description::KIND, Kind::Analysis.name()))
        } @else {
            (form.select(Description::KIND, phrase!("page-evidence-its-kind"), choices::of::<Kind>()).required())
        }
        (form.text(Description::DESCRIPTION, phrase!("page-evidence-its-description")))
        (form.check(Description::RESTRICTED, phrase!("page-evidence-is-restricted")))
    };
    form.with(fields, phrase!("page-evidence-save-the-description"))
}

fn replacement(form: &Form<Upload>, file: &Evidence) -> Markup {
    let fields = html! {
        @if file.restricted {
            p.wide { (phrase!("page-evidence-restricted-too")) }
        } @else {
            (form.check(Upload::RESTRICTED, phrase!("page-evidence-restrict-new")))
        }
        (form.file(Upload::CONTENT, phrase!("page-evidence-right-file"))
            .hint(phrase!("page-evidence-right-file-hint"))
            .required())
    };
    form.folded(phrase!("page-evidence-replace"), fields, phrase!("page-evidence-replace-button"))
}

/// Whoever attached a file can change it. The rapporteur can withdraw any.
fn changes(context: &Context, view: &CaseView, file: &Evidence) -> Markup {
    let described = Description {
        kind: file.kind,
        // The service knows its own description again only in English.
        description: file.description.clone(),
        restricted: file.restricted,
        ..Description::default()
    };
    let describe = form_about(context, calls::DescribeEvidence, file)
        .hidden(Description::SHA256, &file.sha256)
        .based_on(Description::BASED_ON, if file.restricted { "restricted" } else { "open" })
        .starting_from(&described);
    let replace = form_about(context, calls::AttachEvidence, file).hidden(Upload::REPLACES, &file.sha256).with_files();
    let withdraw = form_about(context, calls::WithdrawEvidence, file).hidden(FileId::SHA256, &file.sha256);
    html! {
        details.action open[describe.is_posted() || replace.is_posted() || withdraw.is_posted()] {
            summary { (phrase!("page-evidence-change", file = &file.name)) }
            @if view.has_a_verdict() { p.note.warning { (phrase!("page-evidence-stays-public")) } }
            @if attached_it(view, file) {
                (description(&describe, file))
                (replacement(&replace, file))
            }
            @let effect = html! { p.wide { (phrase!("page-evidence-withdraw-effect")) } };
            (withdraw.with(effect, phrase!("page-evidence-withdraw")))
        }
    }
}

fn attachment(context: &Context) -> Markup {
    let form = Form::about(context, calls::AttachEvidence).with_files().back_to(Section::Evidence);
    let fields = html! {
        (form.select(Upload::KIND, phrase!("page-evidence-kind"), choices::of::<Kind>())
            .hint(phrase!("page-evidence-kind-hint"))
            .required())
        (form.text(Upload::DESCRIPTION, phrase!("page-evidence-description")))
        (form.check(Upload::RESTRICTED, phrase!("page-evidence-restricted")))
        (form.file(Upload::CONTENT, phrase!("page-evidence-file")).hint(phrase!("page-evidence-file-hint")).required())
    };
    form.folded(phrase!("page-evidence-attach-a-file"), fields, phrase!("page-evidence-attach"))
}

fn analysis(context: &Context) -> Markup {
    let form = Form::about(context, calls::AttachEvidence).with_files().back_to(Section::Evidence);
    let fields = html! {
        p.wide { (phrase!("page-evidence-analysis-effect")) }
        (form.text(Upload::DESCRIPTION, phrase!("page-evidence-description")))
        (form.check(Upload::RESTRICTED, phrase!("page-evidence-restricted")))
        (form.file(Upload::CONTENT, phrase!("page-evidence-file")).required())
    };
    form.folded(phrase!("page-evidence-attach-an-analysis"), fields, phrase!("page-evidence-attach"))
}

pub(super) fn section(context: &Context, view: &CaseView) -> Markup {
    let case = &view.case;
    let lacking = view.screening.lacking_phrases();
    html! {
        (presentation::case::evidence(case, None, &|sha256| view.link(sha256)))
        @for file in case.evidence.iter().filter(|file| file.kind() == Kind::Series) {
            @let preview = Route::EvidencePreview { id: &case.id, sha256: &file.sha256 };
            p { a href=(preview) { (phrase!("page-evidence-preview", file = &file.name)) } }
            @if let Some(count) = file.possible_layouts.filter(|_| view.is_submitter()) {
                p.note.warning { (phrase!("page-evidence-possible-layouts", count, file = &file.name)) }
            }
        }
        @for file in &case.withdrawn_evidence {
            @let link = html! { a href=[view.link(&file.sha256)] { (file.name) } };
            p { (markup!("page-evidence-withdrawn", file = link)) }
        }
        (photographs(&case.evidence, &|sha256| view.link(sha256)))
        @if !lacking.is_empty() {
            h3 { (phrase!("page-evidence-lacking")) }
            ul { @for lack in lacking { li { (lack) } } }
        }
        @if !case.withdrawn {
            @if view.is_submitter() || view.is_laboratory() || view.is_rapporteur() {
                (attachment(context))
            } @else if view.may_analyse() {
                (analysis(context))
            }
            @for file in &case.evidence {
                @if attached_it(view, file) || view.is_rapporteur() { (changes(context, view, file)) }
            }
        }
    }
}
