//! The steps that `top`, `groups`, `layers` and `sizes` share: check the flags, read, solve, write.

use std::path::PathBuf;
use std::slice;
use std::time::{Duration, Instant};

use kdensest_frontend::text::{counted, time};
use kdensest_frontend::{Answer, Choice, Constraints, Factors, Input, Outcome, Question, Scope};
use kdensest_graph::Message;

use crate::args::{BackendArgs, InputArgs, ThreadArgs, values};
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input;
use crate::monitor::Monitor;
use crate::outputs::AnswerArgs;
use crate::watch::Watch;

#[derive(clap::Args)]
pub struct QueryArgs {
    /// The graph: a file in any supported format, compressed or not, a folder of parts, or - for standard input
    #[arg(help_heading = None)]
    graph: PathBuf,

    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    backend: BackendArgs,

    #[command(flatten)]
    threads: ThreadArgs,

    /// Stop after this long, reading and writing included, and give the best sets so far
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    time_limit: Option<Duration>,

    /// Write each network that goes to a backend into a directory, as DIMACS
    #[arg(long, value_name = "DIR")]
    dump_networks: Option<PathBuf>,

    #[command(flatten)]
    outputs: AnswerArgs,
}

impl QueryArgs {
    /// What the flags for the input say of the question.
    pub fn scope(&self) -> Scope {
        self.input.scope()
    }

    pub fn run_unconstrained(&self, question: &Question, console: &Console) -> Result {
        self.run(question, |_| Ok(Constraints::default()), console)?;
        Ok(())
    }

    /// Answers `question` and writes the answer. `constrain` finds the vertices that flags name.
    pub fn run(
        &self,
        question: &Question,
        constrain: impl FnOnce(&Input) -> Result<Constraints> + Send + 'static,
        console: &Console,
    ) -> Result<&'static Outcome> {
        self.threads.apply()?;
        let engine = self.backend.resolve(console)?;
        let (choice, asked) = (engine.choice.clone(), question.clone());
        let destinations = self.input.destinations(slice::from_ref(&self.graph))?;
        let outputs = self.outputs.claim(destinations)?;
        let watch = Watch::start(self.time_limit, console);
        let monitor = Monitor::new(&watch, self.dump_networks.as_deref())?;

        let source = &input::name(&self.graph);
        let (mut loaded, mut notes) = (None, Vec::new());
        let solved = input::read_graph(&self.graph, question.scope.kind(), &self.input, &watch)
            .and_then(|(graph, report)| {
                loaded = Some(graph);
                notes = report
                    .messages
                    .iter()
                    .filter(|note| question.heeds(note))
                    .map(Message::to_string)
                    .collect();
                notes.iter().for_each(|note| console.note(note));
                console.status("solving");
                let start = Instant::now();
                let solved = watch.run(move |token| {
                    let listener = |event: &kdensest_solver::Event<'_>| monitor.observe(event);
                    let outcome = engine.ask(&asked, graph, constrain(graph)?, token, listener)?;
                    monitor.finish().map(|()| outcome)
                });
                let outcome = solved.map_err(|failure| failure.about(source))?;
                console.detail(|| describe_work(&outcome, start.elapsed()));
                Ok(outcome)
            });
        let outcome = input::leak(match solved {
            Err(Failure::Stopped(stop)) => {
                if loaded.is_some() {
                    console.warning(
                        "the search did not stop when asked, so any sets that it found are lost",
                    );
                }
                stop.into()
            }
            solved => solved?,
        });
        let answer = Answer {
            question,
            outcome,
            source,
            input: loaded,
            names: &loaded,
            factors: Factors::NONE,
            notes: &notes,
            plugin: choice.plugin(),
        };
        outputs.write(&answer, &watch)?;

        let wants_flows = matches!(choice, Choice::Fixed(_)) || self.dump_networks.is_some();
        if wants_flows && outcome.stats.flows == 0 {
            console.note("no max flow was needed, so no network went to a backend");
        }
        if let Some(note) = question.note_if_fewer(outcome) {
            console.note(note);
        }
        Ok(outcome)
    }
}

fn describe_work(outcome: &Outcome, duration: Duration) -> String {
    format!(
        "solved in {}: {}, with {} inside the backend",
        time(duration),
        counted(outcome.stats.flows as usize, "max flow"),
        time(outcome.stats.flow_time)
    )
}
