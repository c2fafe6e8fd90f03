//! The one binary: the server, its operator's commands, and the calculations that need no server.

mod client;
mod demo;
mod network;
mod offline;
mod operator;
mod output;
mod server;
mod submit;
mod verify;
mod witness;

use clap::{Parser, Subcommand};
use output::Output;
use platform::Settings;
use std::process::ExitCode;

#[derive(Parser)]
#[command(version, about, allow_negative_numbers = true)]
struct Arguments {
    /// Print the result as JSON
    #[arg(long, global = true)]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run everything, or one service
    Serve(Settings),
    /// Serve, and play the example cases through the HTTP API
    #[command(mut_arg("data", |data| data.default_value("demo-data")))]
    Demo(demo::Demo),
    /// File the case that DIR/case.toml describes, with its evidence
    Submit(submit::Submit),
    /// Load, list and withdraw the series of the reference network, and fill gaps in the live feed
    #[command(subcommand)]
    Network(network::Network),
    /// Check a whole log, or a record's dossier offline
    Verify(verify::Verify),
    /// Cosign the checkpoints of an archive's log, as long as it only grows
    Witness(witness::Witness),
    /// Evaluate an uncertainty budget
    Budget(offline::budget::Budget),
    /// Print the observations in files of any known format as CSV
    Read(offline::read::Read),
    /// List the publishers' layouts that `read` knows, or print one
    Layouts(offline::layouts::Layouts),
    /// Screen claims against their stations' series and neighbours
    Check(offline::check::Check),
    /// Give the duration, length, wind and pressure of the cyclones in a best track
    Track(offline::track::Tracks),
    /// Certificates, curves, self-heating, shields and laboratory comparisons
    #[command(subcommand)]
    Calibration(offline::calibration::Calibration),
    /// Print a bearer token
    Token(operator::keys::Token),
    /// Make or rotate the keys
    Keys(operator::keys::Keys),
    /// Print an invitation, such as that of the first admin
    Invite(operator::local::Invite),
    /// Load a table of inherited records
    Import(operator::local::Import),
    /// Hand the log over to a new key, and log that
    RotateLogKey(operator::local::RotateLogKey),
    /// Bring the database's tables up to this version
    Migrate(Settings),
    /// Drop the read tables and restore them from the events
    Rebuild(Settings),
    /// Hold the events, the tables, the log and the files against each other, even while the server runs
    Audit(Settings),
    /// Let a service go on that is on hold after a restore, and say what it has lost
    Mend(operator::upkeep::Mend),
    /// Copy an embedded archive in --data to the PostgreSQL in --database
    Transfer(Settings),
    /// Audit an embedded archive, and save it with its evidence and keys, even while it runs
    Backup(operator::backup::Backup),
    /// Unpack a backup into an empty folder
    Restore(operator::backup::Restore),
}

fn run(command: Command, output: Output) -> anyhow::Result<()> {
    match command {
        Command::Serve(settings) => server::serve(settings, output),
        Command::Demo(demo) => demo.run(output),
        Command::Submit(submit) => submit.run(output),
        Command::Network(network) => network.run(output),
        Command::Verify(verify) => verify.run(output),
        Command::Witness(witness) => witness.run(output),
        Command::Budget(budget) => budget.run(output),
        Command::Read(read) => read.run(output),
        Command::Layouts(layouts) => layouts.run(output),
        Command::Check(check) => check.run(output),
        Command::Track(tracks) => tracks.run(output),
        Command::Calibration(calibration) => calibration.run(output),
        Command::Token(token) => token.run(),
        Command::Keys(keys) => keys.run(output),
        Command::Invite(invite) => invite.run(output),
        Command::Import(import) => import.run(output),
        Command::RotateLogKey(rotation) => rotation.run(output),
        Command::Migrate(settings) => operator::local::migrate(settings, output),
        Command::Rebuild(settings) => operator::local::rebuild(settings, output),
        Command::Audit(settings) => operator::upkeep::audit(settings, output),
        Command::Mend(mend) => mend.run(output),
        Command::Transfer(settings) => operator::local::transfer(settings, output),
        Command::Backup(backup) => backup.run(output),
        Command::Restore(restore) => restore.run(output),
    }
}

/// 2 for input that cannot be used; 1 for a verification that does not hold, or a failure that is not the input's.
fn main() -> ExitCode {
    let Arguments { json, command } = Arguments::parse();
    let Err(error) = run(command, Output { json }) else { return ExitCode::SUCCESS };
    if error.downcast_ref::<std::io::Error>().is_some_and(|error| error.kind() == std::io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    output::note("error", format!("{error:#}"));
    let failed = error.is::<dossier::Fault>()
        || error.is::<operator::upkeep::Unsound>()
        || error.downcast_ref::<platform::Error>().is_some_and(platform::Error::is_transient);
    ExitCode::from(if failed { 1 } else { 2 })
}
