//! What each amendment changed, and the claim as it was before.

use crate::pages::forms::{carried_fixes, fields_of, label_of};
use crate::pages::pairs::first;
use crate::pages::prelude::*;
use contracts::{Case, Claim, ClaimVersion};

/// Each with what it was and what it became.
fn changes(before: &Claim, after: &Claim) -> Vec<[Markup; 3]> {
    let (before, after) = (fields_of(before), fields_of(after));
    let mut names: Vec<&String> = before.iter().map(|(name, _)| name).collect();
    names.extend(after.iter().map(|(name, _)| name).filter(|name| before.iter().all(|(known, _)| known != *name)));
    names.retain(|name| first(&before, name) != first(&after, name));
    // A value is shown as it was sent, which for some fields is a code.
    let value = |fields, name| match (first(fields, name), carried_fixes(name, first(fields, name))) {
        ("", _) => html! {},
        (_, Some(count)) => html! { (phrase!("page-amendments-fixes", count)) },
        (text, None) => html! { span translate="no" { (text) } },
    };
    names.into_iter().map(|name| [html! { (label_of(name)) }, value(&before, name), value(&after, name)]).collect()
}

fn amendment(earlier: &ClaimVersion, later: &ClaimVersion) -> Markup {
    let before = earlier.claim.clone().unwrap_or_default();
    let rows = changes(&before, &later.claim.clone().unwrap_or_default());
    let columns = [
        Text(phrase!("page-amendments-what")),
        Text(phrase!("page-amendments-before")),
        Text(phrase!("page-amendments-after")),
    ];
    html! {
        article.entry {
            p.prose {
                strong {
                    (phrase!("page-amendments-amended", time = words::time(&later.at))) " "
                } (later.reason_phrase().unwrap_or_default())
            }
            (table(phrase!("page-amendments-changes", time = &later.at), &columns, rows))
            details {
                summary { (phrase!("page-amendments-whole-claim")) }
                (presentation::case::particulars(&Case { claim: Some(before), ..Case::default() }))
            }
        }
    }
}

/// The latest first.
pub(crate) fn history(versions: &[ClaimVersion], is_open: bool) -> Markup {
    html! {
        @if versions.len() > 1 {
            details open[is_open] {
                summary { (phrase!("page-amendments-earlier-claims", count = versions.len() - 1)) }
                @for (earlier, later) in versions.iter().zip(&versions[1..]).rev() { (amendment(earlier, later)) }
            }
        }
    }
}
