//! The flags that say what is written of an answer, and the writing of it.

use std::path::PathBuf;
use std::time::Duration;

use kdensest_frontend::Answer;
use kdensest_frontend::write::{csv, export, json, membership, report};

use crate::args::{Format, OutputArgs};
use crate::destination::{Destination, Destinations};
use crate::failure::{Failure, Result};
use crate::table;
use crate::watch::{OUTPUT_MARGIN, Watch};

/// How long after a stop each of these is cut short. The main output has the time that is left.
const REPORT_MARGIN: Duration = Duration::from_millis(250);
const EXPORT_MARGIN: Duration = Duration::from_millis(350);
const MEMBERSHIP_MARGIN: Duration = Duration::from_millis(450);
const MOST_LISTED_SIZES: usize = 2000;

#[derive(clap::Args)]
pub struct AnswerArgs {
    #[command(flatten)]
    output: OutputArgs,

    /// Leave out the lists of vertices
    #[arg(long)]
    no_members: bool,

    /// Also write a CSV table with a row for each member, for Gephi or Cytoscape
    #[arg(long, value_name = "FILE")]
    membership: Option<PathBuf>,

    /// Also write the sets with their edges and ranks as a graph: FILE.graphml, FILE.gexf or FILE.csv
    #[arg(long, value_name = "FILE")]
    export: Option<PathBuf>,

    /// Also write a self-contained web page with a chart, drawings and a search
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

#[derive(Clone, Copy)]
enum Content {
    Report,
    Export(export::Format),
    Membership,
    Sets { format: Format, members: bool },
}

impl Content {
    /// The members of all sizes together grow as the square of the graph.
    fn within_reason(self, answer: &Answer<'_>, watch: &Watch) -> Self {
        let is_every_size =
            answer.question.command == "sizes" && answer.question.scope.max_size.is_none();
        match self {
            Self::Sets {
                format,
                members: true,
            } if is_every_size && answer.outcome.sets.len() > MOST_LISTED_SIZES => {
                watch.console.note("with so many sizes the members are left out; --max-size or --membership gives them");
                Self::Sets {
                    format,
                    members: false,
                }
            }
            _ => self,
        }
    }
}

/// Each output, in the order of writing.
pub struct Outputs(Vec<(Destination, Content, Duration)>);

impl AnswerArgs {
    pub fn claim(&self, mut destinations: Destinations) -> Result<Outputs> {
        let (format, members) = (self.output.format(), !self.no_members);
        let main = destinations.main(self.output.output.as_deref())?;
        let membership = destinations.extra(self.membership.as_deref())?;
        let export = self.export.as_deref().map(|path| {
            let format = export::Format::of(path)
                .map_err(|why| Failure::Usage(format!("--export {}: {why}", path.display())))?;
            Ok::<_, Failure>((
                destinations.main(Some(path))?,
                Content::Export(format),
                EXPORT_MARGIN,
            ))
        });
        let report = destinations.extra(self.report.as_deref())?;
        // The main output comes last, since a closed pipe ends the run.
        let outputs = [
            report.map(|it| (it, Content::Report, REPORT_MARGIN)),
            export.transpose()?,
            membership.map(|it| (it, Content::Membership, MEMBERSHIP_MARGIN)),
            Some((main, Content::Sets { format, members }, OUTPUT_MARGIN)),
        ];
        Ok(Outputs(outputs.into_iter().flatten().collect()))
    }
}

impl Outputs {
    /// Fails with the stop, if the run or one of the outputs was stopped.
    pub fn write(self, answer: &Answer<'_>, watch: &Watch) -> Result {
        watch.begin_output();
        let mut stopped = answer.outcome.stopped;
        for (destination, content, margin) in self.0 {
            let name = destination.to_string();
            // An earlier result is worth more than a run that was stopped with nothing to show.
            if stopped.is_some() && answer.outcome.sets.is_empty() && destination.would_replace() {
                (watch.console).note(format_args!(
                    "nothing was found, so {name} is left as it was"
                ));
                continue;
            }
            let content = content.within_reason(answer, watch);
            let budget = &watch.budget(margin);
            let width = destination.terminal_width();
            let mut note = None;
            destination.write(|out| match content {
                Content::Report => report::write(out, answer, budget),
                Content::Export(format) => {
                    export::write(out, answer, format, budget).map(|it| note = it)
                }
                Content::Membership => membership::write(out, answer, budget).map(|it| note = it),
                Content::Sets { format, members } => match format {
                    Format::Table => table::write_ranking(out, answer, members, width, budget),
                    Format::Json => json::write(out, answer, members, budget),
                    Format::Csv => csv::write(out, answer, members, budget),
                },
            })?;
            if let Some(note) = note {
                watch.console.note(format_args!("{name}: {note}"));
            }
            if let Some(stop) = budget.cut_short() {
                let (kept, found) = (budget.kept(), answer.outcome.sets.len());
                watch.console.warning(match content {
                    Content::Report | Content::Export(_) => {
                        format!("there was no time to write all of {name}")
                    }
                    Content::Sets { members: true, .. } => format!(
                        "there was time to write only {kept} of {found} to {name}; \
                         --no-members leaves time for more"
                    ),
                    _ => format!("there was time to write only {kept} to {name}"),
                });
                stopped = Some(stop);
            }
        }
        stopped.map_or(Ok(()), |stop| Err(stop.into()))
    }
}
