//! The claim, beside the records that it competes with.

use crate::pages::cases::view::CaseView;
use crate::pages::parts::{amendments, records};
use crate::pages::prelude::*;
use crate::pages::visit::{LONGEST_PAGE, whole_list};
use contracts::{ClaimVersion, Place, Reasoned, Record, RecordQuery};
use presentation::pictures;

pub(super) struct ClaimView {
    /// The records that stand where the station is, or may be.
    pub(super) standing: Vec<Record>,
    pub(super) versions: Vec<ClaimVersion>,
}

pub(super) async fn load(visit: &Visit, view: &CaseView) -> Result<ClaimView> {
    let mut standing = Vec::new();
    for rivals in catalogue::claim::rivals_with(&view.observed(), &view.own_regions()) {
        let page = async |cursor| {
            let query = RecordQuery { cursor, limit: LONGEST_PAGE, ..rivals.clone() };
            let found = visit.peers().archive("").list_records(query).await?.into_inner();
            Ok((found.items, found.next))
        };
        standing.extend(whole_list(page).await?);
    }
    let versions = visit.peers().submissions(visit.token()?).list_claims(visit.id()).await?.into_inner().items;
    Ok(ClaimView { standing, versions })
}

/// None for a calendar month that has no record.
fn row(context: &Context, view: &CaseView, standing: &[Record], scope: &String) -> Option<[Markup; 2]> {
    let region = records::region_of(scope);
    let holder = match standing.iter().find(|record| record.holds.contains(scope)) {
        Some(record) => html! { (records::value(record)) ", " (records::station(context, record)) },
        None if region != *scope => return None,
        None => html! { small { (phrase!("page-overview-no-record")) } },
    };
    let is_own = climatology::region::name(&region).is_none();
    let name = html! { (view.regions.of(scope)) @if is_own { br; small { (phrase!("page-overview-if-there")) } } };
    Some([name, holder])
}

fn withdrawal(context: &Context) -> Markup {
    let form = Form::about(context, calls::WithdrawCase);
    let reason = form
        .area(Reasoned::REASON, phrase!("page-overview-reason"))
        .hint(phrase!("page-overview-reason-hint"))
        .required();
    form.folded(phrase!("page-overview-withdraw-the-case"), reason, phrase!("page-overview-withdraw"))
}

pub(super) fn section(context: &Context, view: &CaseView, claim: &ClaimView) -> Markup {
    let case = &view.case;
    let station = view.station();
    let place = Place {
        latitude: station.latitude(),
        longitude: station.longitude(),
        name: station.name,
        country: station.country,
    };
    let event = case.claim.as_ref().and_then(|claim| claim.event.as_ref());
    let track = event.map_or(&[][..], |event| &event.track);
    let rows = view.scopes().into_iter().filter_map(|scope| row(context, view, &claim.standing, &scope));
    let columns = [Text(phrase!("page-overview-region")), Text(phrase!("page-overview-standing-record"))];
    html! {
        .split {
            div { (table(phrase!("page-overview-records"), &columns, rows)) }
            (pictures::locator(&[place], track))
        }
        (presentation::case::particulars(case))
        (amendments::history(&claim.versions, false))
        @if view.may_amend() {
            p { a href=(Route::Amendment(&case.id)) { (phrase!("page-overview-amend-the-claim")) } }
        }
        @if view.is_submitter() && !case.withdrawn && !view.has_a_verdict() { (withdrawal(context)) }
    }
}
