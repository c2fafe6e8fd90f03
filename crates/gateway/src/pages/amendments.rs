//! What each amendment changed, and the claim as it was before.

use super::form::fields_of;
use super::unsent::label;
use super::visit::first;
use contracts::{Case, Claim, ClaimVersion};
use maud::{Markup, html};
use presentation::{table, words};

/// Each with what it was and what it became.
fn changes(before: &Claim, after: &Claim) -> Vec<[String; 3]> {
    let (before, after) = (fields_of("", before), fields_of("", after));
    let mut names: Vec<&String> = before.iter().map(|(name, _)| name).collect();
    names.extend(after.iter().map(|(name, _)| name).filter(|name| before.iter().all(|(known, _)| known != *name)));
    names.retain(|name| first(&before, name) != first(&after, name));
    names.into_iter().map(|name| [label(name), first(&before, name).into(), first(&after, name).into()]).collect()
}

/// The latest first.
pub(super) fn history(versions: &[ClaimVersion], is_open: bool) -> Markup {
    html! { @if versions.len() > 1 { details open[is_open] {
        summary { "Earlier claims (" (versions.len() - 1) ")" }
        @for (earlier, later) in versions.iter().zip(&versions[1..]).rev() { article.entry {
            @let before = earlier.claim.clone().unwrap_or_default();
            @let when = words::time(&later.at);
            p.prose { strong { "Amended " (when) ". " } (later.reason) }
            (table(
                &format!("Changes of {}", later.at),
                &["What", "Before", "After"],
                changes(&before, &later.claim.clone().unwrap_or_default()),
            ))
            details {
                summary { "The whole claim until then" }
                (presentation::case::particulars(&Case { claim: Some(before), ..Case::default() }))
            }
        } }
    } } }
}
