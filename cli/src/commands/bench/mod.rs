//! `kdensest bench`.

mod table;
mod turns;

use std::path::{Path, PathBuf};

use kdensest_frontend::bench::{Row, Status, Task, agree, plot};
use kdensest_frontend::{Choice, Engine, Question, Scope, StopReason};
use serde_json::json;

use self::turns::TurnArgs;
use crate::args::{
    AlgorithmArgs, BackendOptionArgs, InputArgs, OutputArgs, PluginArgs, ThreadArgs, values,
};
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input;
use crate::watch::Watch;

const HELP: &str = "\
For a graph the time is that of `top` after reading; for a DIMACS network, that of the backend and
the check of its answer. The backends take turns, and all their answers are compared. One that
refuses an input or runs out of time is only marked; one that fails or differs gives exit code 1.

Examples:
  kdensest bench edges.txt network.max.gz
  kdensest bench edges.txt --backend dinic,./libmine.so --runs 10 --plot times.svg";

const DEFAULT_K: usize = 10;

/// Time max-flow backends side by side
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Args {
    /// Graphs and DIMACS max-flow files, in any mix
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// How many subgraphs to find in each graph
    #[arg(short, default_value_t = DEFAULT_K, value_parser = values::count)]
    k: usize,

    #[command(flatten)]
    turns: TurnArgs,

    #[command(flatten)]
    algorithm: AlgorithmArgs,

    #[command(flatten)]
    input: InputArgs,

    /// The backends to compare; may be repeated [default: all that are available, and auto]
    #[arg(long, value_name = "NAME|PATH,...", value_delimiter = ',')]
    #[arg(help_heading = "Solving")]
    backend: Vec<PathBuf>,

    #[command(flatten)]
    plugins: PluginArgs,

    #[command(flatten)]
    options: BackendOptionArgs,

    #[command(flatten)]
    threads: ThreadArgs,

    #[command(flatten)]
    output: OutputArgs,

    /// Also draw the relative times
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

pub fn run(args: &Args, console: &Console) -> Result {
    args.threads.apply()?;
    let question = args.algorithm.question(args.k, Scope::default())?;
    let engines = args.engines(console)?;
    let mut destinations = args.input.destinations(&args.inputs)?;
    let main = destinations.main(args.output.output.as_deref())?;
    let plot = destinations.extra(args.plot.as_deref())?;
    args.find_inputs()?;

    let mut measured = Vec::new();
    let outcome = args.measure(&question, &engines, &mut measured, console);
    // A bad input or Ctrl-C does not cost the measurements that were made before it.
    if measured.is_empty() {
        return outcome;
    }
    if let Some(plot) = plot {
        plot.write(|out| plot::write(out, &measured))?;
    }
    let rows = || measured.iter().flatten();
    let records: Vec<_> = rows().map(|row| json!(row)).collect();
    let document = json!({"agree": agree(rows()), "results": records});
    let written = args.output.write(main, &document, &records, |out| {
        table::write(out, &measured)
    });
    outcome?;
    let faulty = rows().find(|row| matches!(row.status, Status::Failed | Status::Differs));
    let fault = faulty.and_then(|row| Some(Failure::at(&row.input, row.reason.as_ref()?)));
    fault.map_or(written, Err)
}

impl Args {
    fn engines(&self, console: &Console) -> Result<Vec<Engine>> {
        let registry = self.plugins.load(console)?;
        let engine = |choice| self.options.engine(choice);
        if self.backend.is_empty() {
            let available = registry.all().filter(|it| it.unavailable().is_none());
            let choices = available.map(Choice::Fixed).chain([Choice::Auto]);
            return Ok(choices.map(engine).collect());
        }
        let chosen = |wanted: &PathBuf| Ok(engine(registry.choose(wanted)?));
        self.backend.iter().map(chosen).collect()
    }

    /// A misspelt last input should not wait for all the others.
    fn find_inputs(&self) -> Result {
        let mut files = self.inputs.iter().filter(|path| *path != "-");
        files.try_for_each(|path| match path.metadata() {
            Ok(_) => Ok(()),
            Err(error) => Err(Failure::at(path.display(), error)),
        })
    }

    fn measure(
        &self,
        question: &Question,
        engines: &[Engine],
        measured: &mut Vec<Vec<Row>>,
        console: &Console,
    ) -> Result {
        // Ctrl-C keeps the measurements also when it comes between two runs.
        let watch = Watch::start(None, console);
        for path in &self.inputs {
            let (options, question, notes) =
                (self.input.options(), question.clone(), console.clone());
            let read = move |path: &Path| turns::read(path, &options, question, &notes);
            let task = input::read(path, &watch, read)?;
            let defaults = (DEFAULT_K, &AlgorithmArgs::default(), &InputArgs::default());
            if matches!(task, Task::Flow(_)) && (self.k, &self.algorithm, &self.input) != defaults {
                let name = input::name(path);
                console.note(format_args!(
                    "{name} is a flow network, so the flags for graphs have no effect on it"
                ));
            }
            let rows = self
                .turns
                .measure(&input::name(path), &task, engines, console);
            let interrupted = rows.iter().any(|row| row.status == Status::Interrupted);
            measured.push(rows);
            if interrupted {
                return Err(StopReason::Interrupted.into());
            }
        }
        Ok(())
    }
}
