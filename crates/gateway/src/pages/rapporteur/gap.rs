//! One gap in the live feed, and the files that fill it.

use super::gaps::{cause, length};
use crate::pages::parts::next_page;
use crate::pages::prelude::*;
use contracts::{
    Backlog, Gap, GapFile, GapFiles, GapFilesQuery, GapWithdrawal, NewGapFiles, Reasoned, Recovery, RefusedFile, Role,
};

pub(crate) struct GapView {
    gap: Gap,
    /// Only the rapporteur sees them, and can change them.
    files: Option<GapFiles>,
    /// Those that have just been sent in vain.
    refused: Vec<RefusedFile>,
}

pub(crate) async fn load(visit: &Visit) -> Result<GapView> {
    let mut watch = visit.peers().watch(visit.token()?);
    let gap = watch.get_gap(visit.id()).await?.into_inner();
    let query = GapFilesQuery { id: gap.id.clone(), cursor: visit.param(Param::Cursor).into(), limit: None };
    let files = if visit.is(Role::Rapporteur) { Some(watch.list_gap_files(query).await?.into_inner()) } else { None };
    let refused = visit.reply(calls::FillGap).map(|reply| reply.refused).unwrap_or_default();
    Ok(GapView { gap, files, refused })
}

fn backlog(gap: &Gap) -> Option<Phrase> {
    match gap.backlog() {
        Backlog::Limited => Some(phrase!("page-gap-backlog-limited")),
        Backlog::SessionLost => Some(phrase!("page-gap-backlog-session-lost")),
        Backlog::QosZero => Some(phrase!("page-gap-backlog-qos-zero")),
        Backlog::Unspecified => None,
    }
}

fn particulars(gap: &Gap) -> Markup {
    facts(&[
        (phrase!("page-gap-from"), words::time(&gap.from)),
        (phrase!("page-gap-until"), gap.until.as_deref().map(words::time).unwrap_or_default()),
        (phrase!("page-gap-length"), length(gap).text()),
        (phrase!("page-gap-cause"), cause(gap).text()),
        (phrase!("page-gap-detail"), gap.detail_phrase().unwrap_or_default().text()),
        (phrase!("page-gap-state"), words::label(gap.state()).text()),
        (phrase!("page-gap-dismissed-because"), gap.dismissed_because().into()),
    ])
}

/// What its files have brought.
fn reports(gap: &Gap) -> Markup {
    let reports = gap.reports.unwrap_or_default();
    html! {
        (facts(&[
            (phrase!("page-gap-files"), gap.files.to_string()),
            (phrase!("page-gap-all-reports"), reports.all.to_string()),
            (phrase!("page-gap-of-its-time"), reports.of_its_time.to_string()),
            (phrase!("page-gap-unplaced"), reports.unplaced.to_string()),
        ]))
        @if reports.of_its_time > 0 {
            p.note { (phrase!("page-gap-perhaps-all")) }
        } @else {
            p.note.warning { (phrase!("page-gap-not-filled")) }
        }
    }
}

fn row(file: &GapFile) -> [Markup; 2] {
    [
        html! {
            .quoted { (file.name) }
            small { (words::time(&file.taken_at)) }
            @if !file.month.is_empty() { br; small { (phrase!("page-gap-dated", month = &file.month)) } }
        },
        html! { (file.reports.unwrap_or_default().all) },
    ]
}

fn withdrawal(context: &Context, files: &[GapFile]) -> Markup {
    let form = Form::about(context, calls::WithdrawGapFiles);
    let choice = |file: &GapFile| (file.sha256.clone(), format!("{}, {}", file.name, words::time(&file.taken_at)));
    let fields = html! {
        (form.select(GapWithdrawal::SHA256, phrase!("page-gap-which"), files.iter().map(choice).collect())
            .hint(phrase!("page-gap-which-hint")))
        (form.area(GapWithdrawal::REASON, phrase!("page-gap-withdraw-reason")).required())
    };
    form.folded(phrase!("page-gap-withdraw"), fields, phrase!("page-gap-withdraw-button"))
}

fn filling(context: &Context, view: &GapView) -> Markup {
    let form = Form::about(context, calls::FillGap).with_files();
    let fields = html! {
        @for file in &view.refused {
            @let reason = file.reason_phrase().unwrap_or_default();
            p.note.warning.quoted role="alert" { (phrase!("page-gap-refused", file = &file.name, reason)) }
        }
        (form.file(NewGapFiles::FILES.at(0), phrase!("page-gap-file")).hint(phrase!("page-gap-file-hint")).required())
        (form.text(NewGapFiles::MONTH, phrase!("page-gap-month")).hint(phrase!("page-gap-month-hint")))
        (form.check(NewGapFiles::SYNTHETIC, phrase!("page-gap-synthetic")))
    };
    let link = html! { a href=(Route::Account) { (phrase!("page-gap-your-account")) } };
    html! {
        (form.folded(phrase!("page-gap-fill"), fields, phrase!("page-gap-fill-button")))
        p { (markup!("page-gap-with-token", link)) }
        pre tabindex="0" {
            "extrema network fill " (view.gap.id) " FOLDER \\\n"
            "  --url " (context.site_url) " --token TOKEN"
        }
    }
}

fn dismissal(context: &Context, state: Recovery) -> Markup {
    match state {
        Recovery::Missed => {
            let form = Form::about(context, calls::DismissGap);
            form.folded(
                phrase!("page-gap-dismiss"),
                form.area(Reasoned::REASON, phrase!("page-gap-reason")).required(),
                phrase!("page-gap-dismiss-button"),
            )
        }
        Recovery::Dismissed => Form::about(context, calls::ReopenGap).button(phrase!("page-gap-reopen")),
        _ => html! {},
    }
}

impl View for GapView {
    fn render(&self, context: &Context) -> Page {
        let gap = &self.gap;
        let columns = [Text(phrase!("page-gap-file")), Number(phrase!("page-gap-reports"))];
        let body = html! {
            .quoted { (particulars(gap)) }
            @if let Some(backlog) = backlog(gap) { p { (backlog) } }
            p { a href=(Route::Gaps) { (phrase!("page-gaps-all")) } }
            h2 { (phrase!("page-gap-its-files")) }
            @if gap.files > 0 { (reports(gap)) } @else { p { (phrase!("page-gap-no-files")) } }
            @if let Some(files) = &self.files {
                @if !files.items.is_empty() {
                    (table(phrase!("page-gap-files"), &columns, files.items.iter().map(row)))
                    (next_page(context, &files.next))
                    (withdrawal(context, &files.items))
                }
                (filling(context, self))
                (dismissal(context, gap.state()))
            }
        };
        Page::new(phrase!("page-gap-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { gap: any.message(), files: any.maybe(Sampler::message), refused: any.messages() }
    }
}
