use super::folders::series_files;
use super::hints::Hints;
use super::read::report;
use crate::output::{self, Output, Plots};
use anyhow::Result;
use climatology::screening::{Claim, Network, Rules, Screening, Strength, Verdict};
use climatology::{Duration, Outcome};
use consistency::Method;
use formats::observations::{self, Station};
use formats::{Source, lists, spreadsheet};
use rayon::prelude::*;
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Check {
    /// A table with the columns station, date, element and value, and for rain over other than a day, duration
    claims: PathBuf,
    /// A table with the columns station, latitude and longitude, and perhaps name and elevation_m. It is not needed for
    /// stations whose series give their positions
    #[arg(long, value_name = "FILE")]
    stations: Option<PathBuf>,
    /// Files or folders of observations, in any format that `read` takes
    #[arg(long, required = true, num_args = 1.., value_name = "PATH")]
    series: Vec<PathBuf>,
    /// The version of the checks, to repeat an earlier result
    #[arg(long, value_name = "VERSION", default_value = climatology::METHOD_VERSION, value_parser = rules_of)]
    method: &'static Rules,
    #[command(flatten)]
    plots: Plots,
    #[command(flatten)]
    hints: Hints,
}

fn rules_of(version: &str) -> Result<&'static Rules, String> {
    let known: Vec<&str> = Method::ALL.iter().map(|method| method.version).collect();
    Method::named(version).map(|method| method.rules).ok_or_else(|| format!("use one of {}", known.join(", ")))
}

fn reasons(claim: &Claim, screening: &Screening) -> String {
    let telling = |finding: &&climatology::Finding| match screening.verdict {
        Verdict::Suspect => finding.outcome == Outcome::Suspect || finding.check == "slip",
        _ => ["total", "neighbours", "regression", "climate", "series", "source_flag"].contains(&finding.check),
    };
    let strength = screening.strength.map(|strength| format!("Strength: {}.", strength.name()));
    let unit = claim.element.unit();
    let detectable =
        screening.detectable_error.map(|error| format!("The smallest error that would show is {error:.1} {unit}."));
    let sentences = screening.findings.iter().filter(telling).map(|finding| finding.sentence.clone());
    sentences.chain(detectable).chain(strength).collect::<Vec<_>>().join(" ")
}

fn date(claim: &Claim) -> String {
    claim.when.instant.map_or_else(|| claim.when.date.to_string(), |instant| instant.to_string())
}

fn described(claim: &Claim, screening: &Screening) -> serde_json::Value {
    json!({
        "station": claim.station,
        "date": date(claim),
        "element": claim.element.name(),
        "value": claim.value,
        "verdict": screening.verdict.name(),
        "strength": screening.strength.map(Strength::name),
        "detectable_error": screening.detectable_error,
        "reasons": reasons(claim, screening),
        "estimate": screening.estimate.map(|estimate| estimate.0),
        "estimate_uncertainty": screening.estimate.map(|estimate| estimate.1),
        "findings": screening.findings,
    })
}

fn line(claim: &Claim, screening: &Screening) -> String {
    spreadsheet::line([
        &*spreadsheet::text(&claim.station),
        &date(claim),
        claim.element.name(),
        &claim.value.to_string(),
        screening.verdict.name(),
        &spreadsheet::text(&reasons(claim, screening)),
    ])
}

impl Check {
    pub(crate) fn run(self, output: Output) -> Result<()> {
        let spelling = &self.hints.spelling;
        let claims = lists::claims_over(&spelling.open(&self.claims)?, &spelling.dialect())?;
        let listed = match &self.stations {
            Some(path) => lists::sites(&spelling.open(path)?, &spelling.dialect())?,
            None => Vec::new(),
        };
        let options = self.hints.options()?;
        let files = series_files(&self.series, self.stations.as_ref(), Some(&self.claims))?;
        let sources = files.iter().map(|file| Ok((Source::file(file)?, &options))).collect::<Result<Vec<_>>>()?;
        let (observations, accounts) = observations::load(&sources);
        let accounts = accounts.into_iter().collect::<Result<Vec<_>, _>>()?;
        accounts.iter().for_each(report);
        // The list comes last, and so overrules the files.
        let carried = accounts.iter().flat_map(|account| &account.stations).filter_map(Station::site);
        let network = Network::new(carried.chain(listed).collect(), observations);
        for station in network.unplaced().iter().take(20) {
            output::warn([format!("station {station} has a series, but no position; --stations gives one")]);
        }

        if output.json {
            output::print(&serde_json::to_string_pretty(&self.screen(&network, &claims, described)?)?)
        } else {
            let lines = self.screen(&network, &claims, line)?;
            output::print(&format!("station,date,element,value,verdict,reasons\n{}", lines.concat()))
        }
    }

    /// Keeps only what `tell` makes of each screening, so that its findings are freed by the thread that made them.
    fn screen<T: Send>(
        &self,
        network: &Network,
        claims: &[(Claim, Option<Duration>)],
        tell: fn(&Claim, &Screening) -> T,
    ) -> Result<Vec<T>> {
        let screen = |(at, (claim, over)): (usize, &(Claim, Option<Duration>))| {
            let screening = self.method.screen(network, claim, over.unwrap_or(Duration::DAY));
            self.plots.write(&format!("{}-", at + 1), || figures::screening::figures(claim, &screening))?;
            Ok(tell(claim, &screening))
        };
        claims.par_iter().enumerate().map(screen).collect()
    }
}
