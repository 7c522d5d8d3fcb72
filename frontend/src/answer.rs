//! What a run found, with all that is needed to write it in the user's terms.

use std::borrow::Cow;
use std::path::Path;
use std::rc::Rc;

use kdensest_solver::{Fraction, Subgraph};

use crate::budget::Budget;
use crate::figures::{Factors, Figures, ScaledDensity};
use crate::input::Input;
use crate::names::{List, Names, SIDES, originals};
use crate::outcome::Outcome;
use crate::question::Question;
use crate::text::{counted, rounded_up};

/// A row's figures take about as long to write as this many names.
const ROW_WORK: usize = 8;

pub struct Answer<'a> {
    pub question: &'a Question,
    pub outcome: &'a Outcome,
    /// The name of the input.
    pub source: &'a str,
    /// `None` if the run stopped before it was read.
    pub input: Option<&'a Input>,
    pub names: &'a dyn Names,
    pub factors: Factors,
    /// What was dropped, merged, rounded or assumed in reading.
    pub notes: &'a [String],
    pub plugin: Option<&'a Path>,
}

impl Answer<'_> {
    /// The figures and formatted density of as many sets as there is time for. Sets that tie
    /// share one call of `format`. `members` tells whether each set's names will be written.
    pub fn rows<T>(
        &self,
        budget: &Budget,
        members: bool,
        format: impl Fn(ScaledDensity) -> T,
    ) -> impl Iterator<Item = (Figures<'_>, Rc<T>)> {
        let visits_members = members || self.question.scope.directed;
        let work =
            move |row: &Figures<'_>| ROW_WORK + if visits_members { row.set.size() } else { 0 };
        let mut last = None;
        budget
            .limit(self.question.noun, self.figures(), work)
            .map(move |row| {
                last.take_if(|(earlier, _)| !row.ties_with(*earlier));
                let formatted = || (row, Rc::new(format(row.density())));
                (row, Rc::clone(&last.get_or_insert_with(formatted).1))
            })
    }

    /// The words for the two sides of a set.
    pub fn side_titles(&self) -> [&'static str; 2] {
        match self.question.scope.directed {
            true => ["sources", "targets"],
            false => SIDES.map(|(_, title)| title),
        }
    }

    /// The lists of names that each set has, with their keys.
    pub fn lists(&self) -> Vec<(&'static str, List)> {
        let mut lists = vec![("vertices", List::All)];
        let sides = SIDES.map(|(side, _)| List::Side(side));
        if self.names.is_two_sided() && self.input.and_then(Input::doubled).is_none() {
            lists.extend(SIDES.map(|(_, title)| title).into_iter().zip(sides));
        }
        if self.question.scope.directed {
            lists.extend(self.side_titles().into_iter().zip(sides));
        }
        lists
    }

    /// The names in one list of `set`.
    pub fn members<'s>(
        &'s self,
        set: &'s Subgraph,
        list: List,
    ) -> Box<dyn Iterator<Item = Cow<'s, str>> + 's> {
        let names = self.names;
        match (list, self.input.and_then(Input::doubled)) {
            (List::All, None) => Box::new(set.vertices().map(|vertex| names.name(vertex))),
            (List::All, Some(graph)) => Box::new(
                originals(graph, set)
                    .into_iter()
                    .map(|vertex| names.name_on_side(vertex)),
            ),
            (List::Side(side), _) => {
                let own = set
                    .vertices()
                    .filter(move |&vertex| names.side(vertex) == Some(side));
                Box::new(own.map(|vertex| names.name_on_side(vertex)))
            }
        }
    }

    /// What was found and how far to trust it, in a line.
    pub fn summary(&self) -> String {
        self.summary_with(&self.verdict())
    }

    pub fn summary_with(&self, verdict: &str) -> String {
        let Some(input) = self.input else {
            return "Stopped before the graph was read".to_owned();
        };
        let [kind, edge] = input.nouns();
        let measure = self
            .question
            .scope
            .cliques
            .map_or(String::new(), |size| format!(", by {size}-cliques"));
        format!(
            "{} of a {kind} with {} and {}{measure} ({verdict})",
            counted(self.outcome.sets.len(), self.question.noun),
            counted(input.vertex_count(), "vertex"),
            counted(input.edge_count(), edge),
        )
    }

    fn verdict(&self) -> String {
        let Outcome { sets, bounds, .. } = self.outcome;
        if self.outcome.optimal {
            return "optimal".to_owned();
        }
        let is_proved = |(set, bound): &(&Subgraph, &_)| set.density() == **bound;
        let proved = (!bounds.is_empty()).then(|| {
            format!(
                "{} of them proved best",
                sets.iter().zip(bounds).filter(is_proved).count()
            )
        });
        let share = self.outcome.guarantee.map(|share| match sets.len() {
            _ if share.numerator() > 0 || sets.len() >= self.question.k => self.describe(share),
            0 => "some may exist".to_owned(),
            _ => "more may exist".to_owned(),
        });
        let bound = self
            .outcome
            .bound
            .map(|bound| format!("none is denser than {}", rounded_up(self.decimal(bound))));
        let objective = self
            .outcome
            .objective
            .map(|value| format!("objective {:.4}", self.factors.undo(value)));
        let known: Vec<String> = match proved {
            Some(proved) => vec![proved],
            None => share.into_iter().chain(bound).collect(),
        };
        let opening = match self.outcome.stopped {
            Some(_) => Some("stopped early, not optimal".to_owned()),
            None => known
                .is_empty()
                .then(|| format!("by the {} method", self.question.algorithm)),
        };
        Vec::from_iter(opening.into_iter().chain(known).chain(objective)).join("; ")
    }

    fn describe(&self, guarantee: Fraction) -> String {
        let thousandths = u128::from(guarantee.numerator()) * 1000;
        let percent = (thousandths / u128::from(guarantee.denominator())) as f64 / 10.0;
        let measure = if self.question.scope.size_exponent.is_some() {
            "score"
        } else {
            "density"
        };
        format!("each with at least {percent}% of the best {measure}")
    }
}
