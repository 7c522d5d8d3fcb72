//! Reading an input of the benchmark, and the turns of the backends on it.

use std::fs;
use std::io::{self, BufRead, Read};
use std::path::Path;
use std::time::Duration;

use kdensest_frontend::bench::{Rounds, Row, Task, is_flow_problem};
use kdensest_frontend::{CancelToken, Engine, Error, Input, Question, text};
use kdensest_graph::{ReadOptions, TextReader};

use crate::args::values;
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input;
use crate::watch::Watch;

#[derive(clap::Args)]
pub struct TurnArgs {
    /// Timed runs of each backend on each input
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = values::count)]
    runs: usize,

    /// Runs before those, which are not timed
    #[arg(long, value_name = "N", default_value_t = 1)]
    warmup: usize,

    /// Drop a backend from an input if one run takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = values::seconds)]
    time_limit: Duration,
}

impl TurnArgs {
    pub fn measure(
        &self,
        name: &str,
        task: &Task,
        engines: &[Engine],
        console: &Console,
    ) -> Vec<Row> {
        let rounds = Rounds {
            runs: self.runs,
            warmup: self.warmup,
        };
        rounds.measure(name, engines, |index, turn| {
            console.status(turn);
            let (task, engine) = (task.clone(), engines[index].clone());
            let job = move |token: &CancelToken| Ok(task.run(&engine, token));
            let watch = Watch::start(Some(self.time_limit), console);
            let outcome = watch.supervisor.run(|| watch.tick(), job);
            if let Err(Error::Stopped(_)) = outcome {
                let choice = &engines[index].choice;
                console.warning(format_args!(
                    "{choice} does not stop, and may slow the others down"
                ));
            }
            let (finding, effort) = outcome??;
            console.detail(|| format!("{turn}: {}", text::time(effort.time)));
            Ok((finding, effort))
        })
    }
}

pub fn read(
    path: &Path,
    options: &ReadOptions,
    question: Question,
    console: &Console,
) -> Result<Task> {
    // The kind of input shows only in its text, and a pipe cannot be read twice.
    let name = input::name(path);
    let (graph, report) = if path.is_dir() {
        options.read_path(path)?
    } else {
        let bytes = read_bytes(path).map_err(|error| Failure::at(&name, error))?;
        if let Ok(mut text) = TextReader::new(bytes.as_slice(), &name)
            && text.fill_buf().is_ok_and(is_flow_problem)
        {
            return input::parse_problem(text, path).map(|problem| Task::Flow(problem.into()));
        }
        options.read(bytes.as_slice(), &name)?
    };
    for note in report.notes {
        console.note(format_args!("{name}: {note}"));
    }
    Ok(Task::Top(Input::Graph(graph).into(), question))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if path != "-" {
        return fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}
