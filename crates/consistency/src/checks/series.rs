//! The claim against the series of its station and of the neighbours.

use crate::examination::{Examination, Found};
use climatology::screening::{Claim, Screening};
use climatology::{Duration, Finding, Outcome};
use contracts::{Aspect, Provenance};

/// The checks that ask other stations.
const OF_NEIGHBOURS: [&str; 4] = ["neighbours", "neighbouring_days", "rarity", "regression"];
/// The checks that need no series.
const OF_THE_CLAIM: [&str; 3] = ["plausibility", "envelope", "series"];

pub(crate) fn screening(Examination { claimed, rules, series, .. }: &Examination, found: &mut Found) {
    let Some(series) = series else { return };
    let duration = claimed.observed.duration.parse().unwrap_or(Duration::DAY);
    let attached = &series.attached;
    let on_evidence = rules.screen(&attached.network, &claimed.at(&attached.here.id, series.measured), duration);

    let claim = series.claim(claimed);
    let Some(reference) = &series.reference else {
        plot(&claim, &on_evidence, found);
        for finding in on_evidence.findings {
            let whose =
                if OF_THE_CLAIM.contains(&finding.check) { Provenance::Submission } else { Provenance::Evidence };
            found.groups.add(Aspect::Consistency, &[whose], [finding]);
        }
        return;
    };

    let on_network = rules.screen(&reference.network, &claim, duration);
    // A plot shows the values themselves, and is published.
    plot(&claim, if reference.is_restricted { &on_evidence } else { &on_network }, found);
    let excursion = better_excursion(&on_evidence, &on_network);
    for finding in on_network.findings {
        if let Some(excursion) = excursion.filter(|excursion| excursion.check == finding.check) {
            found.groups.add(Aspect::Consistency, &[Provenance::Evidence], [excursion.clone()]);
            continue;
        }
        found.groups.add(Aspect::Consistency, &rests_on(&finding, series.history()), [finding]);
    }

    // The network's screening has the station's attached series in it. Of the other, only its neighbours add anything.
    let adds_something =
        |finding: &Finding| OF_NEIGHBOURS.contains(&finding.check) && finding.outcome != Outcome::NoData;
    found.groups.add(
        Aspect::Consistency,
        &[Provenance::Evidence],
        on_evidence.findings.into_iter().filter(adds_something),
    );
}

/// That of the attached series, where its neighbours say more about it than those of the network.
fn better_excursion<'s>(on_evidence: &'s Screening, on_network: &Screening) -> Option<&'s Finding> {
    let is_one = |finding: &&Finding| finding.check == "excursion";
    let theirs = on_network.findings.iter().find(is_one)?;
    let own = on_evidence.findings.iter().find(is_one)?;
    matches!((own.kind, theirs.kind), ("shared", "unshared" | "alone") | ("unshared", "alone")).then_some(own)
}

fn plot(claim: &Claim, screening: &Screening, found: &mut Found) {
    found.figures.extend(figures::screening::figures(claim, screening).into_iter().map(Into::into));
}

/// For a finding on the network. `history` says who has a series of the claim's station.
fn rests_on(finding: &Finding, mut history: Vec<Provenance>) -> Vec<Provenance> {
    if OF_THE_CLAIM.contains(&finding.check) {
        return vec![Provenance::Submission];
    }
    let asks_the_network = OF_NEIGHBOURS.contains(&finding.check)
        || (finding.check == "excursion" && finding.kind != "small")
        || history.is_empty();
    if asks_the_network && !history.contains(&Provenance::Network) {
        history.insert(0, Provenance::Network);
    }
    history
}
