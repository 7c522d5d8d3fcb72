//! `kdensest check`.

use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

use kdensest_core::conformance::{Report, Suite};
use kdensest_frontend::conformance::record;
use kdensest_frontend::text::harmless;
use serde_json::json;

use crate::args::{OutputArgs, PluginArgs, values};
use crate::console::Console;
use crate::destination::Destinations;
use crate::failure::{Failure, Result};
use crate::watch::Watch;

const HELP: &str = "\
The suite covers random multigraphs, warm starts, the integer limits, cancellation and known hard
cases. A failure comes with a small DIMACS network that shows it, and the exit code is 1.

Examples:
  kdensest check dinic
  kdensest check target/release/libmy_backend.so";

/// Put a max-flow backend through the conformance suite
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Args {
    /// A name from `kdensest backends`, or a plugin's path
    backend: PathBuf,

    #[command(flatten)]
    plugins: PluginArgs,

    /// Fail a check if one network takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = values::seconds)]
    #[arg(help_heading = "Solving")]
    time_limit: Duration,

    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: &Args, console: &Console) -> Result {
    let inputs = [args.backend.as_path()];
    let destination = Destinations::sparing(inputs).main(args.output.output.as_deref())?;
    let backend = args.plugins.load(console)?.find(&args.backend)?;
    let suite = Suite::new(&backend).patience(args.time_limit);
    console.status(format_args!("checking {backend}"));
    let (sender, finished) = mpsc::channel();
    let ending = Watch::start(None, console).run_uncancellable(move || {
        suite.for_each(|check| _ = sender.send(check));
        Ok(())
    });

    let report: Report = finished.try_iter().collect();
    let passed = report.passed() && ending.is_ok();
    let checks: Vec<_> = report.checks().iter().map(record).collect();
    let (name, origin) = (backend.name(), backend.origin().to_string());
    let mut document =
        json!({"backend": name, "origin": origin, "passed": passed, "checks": checks});
    if let Err(Failure::Stopped(stop)) = &ending {
        document["stopped"] = json!(stop);
    }
    let written = args.output.write(destination, &document, &checks, |out| {
        let mut lines = Vec::from_iter(report.to_string().lines().map(str::to_owned));
        if passed {
            lines.extend([String::new(), format!("{backend} passes")]);
        }
        (lines.iter()).try_for_each(|line| writeln!(out, "{}", harmless(line)))
    });
    ending?;
    if !report.passed() {
        return Err(Failure::Error(format!(
            "backend {backend} fails the conformance suite"
        )));
    }
    written
}
