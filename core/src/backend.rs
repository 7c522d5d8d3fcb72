//! The safe handle on a backend.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::abi::{Stop, Table};
use crate::{Call, Context, Counters, Error, Failure, Limits, MaxFlow, Network, Residual, plugin};

/// A max-flow backend, linked in or loaded. Cheap to clone.
#[derive(Clone)]
pub struct Backend(Arc<Inner>);

struct Inner {
    table: Table,
    origin: Origin,
}

/// Where a backend's code comes from. Displayed as `built-in` or as the path.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It is linked into the program.
    BuiltIn,
    /// It was loaded from the library at this canonical path.
    Plugin(PathBuf),
}

impl Backend {
    /// The backend `T`, linked in. It is called through the same table as a loaded one.
    pub fn of<T: MaxFlow>() -> Self {
        Self::new(Table::of::<T>(), Origin::BuiltIn)
    }

    /// For the Python package, whose backends are made at run time. It is not promised to stay.
    #[doc(hidden)]
    pub fn of_closure(
        name: String,
        solve: impl Fn(Residual<'_>, &mut Context<'_>) -> Result<(), Failure> + Send + Sync + 'static,
    ) -> Self {
        Self::new(Table::of_closure(name, solve), Origin::BuiltIn)
    }

    /// Loads the plugin at `path`, which then stays loaded until the process ends.
    ///
    /// A plugin is native code that runs with the user's rights: load only what the user asked
    /// for. A bare file name is a relative path, and is not looked for among the system's libraries.
    ///
    /// # Errors
    ///
    /// [`Error::Plugin`] if the file is missing, damaged, no plugin, or built for another ABI.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let (table, file) = plugin::load(path).map_err(|reason| Error::Plugin {
            path: path.to_owned(),
            reason: reason.to_string(),
        })?;
        Ok(Self::new(table, Origin::Plugin(file)))
    }

    fn new(table: Table, origin: Origin) -> Self {
        Self(Arc::new(Inner { table, origin }))
    }

    /// The name by which users choose it.
    pub fn name(&self) -> &str {
        &self.0.table.name
    }

    /// Its own version. May be empty.
    pub fn version(&self) -> &str {
        &self.0.table.version
    }

    /// One line about its algorithm. May be empty.
    pub fn description(&self) -> &str {
        &self.0.table.description
    }

    /// Where its code comes from.
    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    /// The largest network that it takes.
    pub fn limits(&self) -> Limits {
        self.0.table.limits
    }

    /// Why it cannot run, or `None` if it can.
    pub fn unavailable(&self) -> Option<&str> {
        self.0.table.unavailable.as_deref()
    }

    /// Tells, in constant time, whether the backend takes `network`.
    ///
    /// # Errors
    ///
    /// [`Error::Unavailable`], or [`Error::Refused`] if the network is past its limits.
    pub fn accepts(&self, network: &Network) -> Result<(), Error> {
        self.ensure_available()?;
        let limits = self.limits();
        let measures: [(&str, i128, i128); 3] = [
            ("node count", network.node_count() as _, limits.nodes.into()),
            ("arc count", network.arc_count() as _, limits.arcs.into()),
            (
                "total capacity",
                network.total_capacity().into(),
                limits.capacity.into(),
            ),
        ];
        let Some((measure, size, limit)) = measures.iter().find(|(_, size, limit)| size > limit)
        else {
            return Ok(());
        };
        let mut reason = format!("its {measure} is {size} and the limit is {limit}");
        if !limits.advice.is_empty() {
            reason = format!("{reason}; {}", limits.advice);
        }
        let backend = self.to_string();
        Err(Error::Refused { backend, reason })
    }

    /// Turns the flow in `network` into a maximum one, and checks in linear time that it is.
    ///
    /// # Errors
    ///
    /// Those of [`accepts`](Self::accepts), [`Error::Cancelled`], [`Error::Failed`] and
    /// [`Error::WrongAnswer`]. After an error `network` holds some valid flow of the same problem,
    /// so solving it again gives the same cuts.
    pub fn solve(&self, network: &mut Network, call: &Call<'_>) -> Result<Counters, Error> {
        self.accepts(network)?;
        if call.cancelled() {
            return Err(Error::Cancelled);
        }
        let outcome = self.0.table.solve(network.lend(), call);
        let verdict = network.take_back();
        let backend = || self.to_string();
        match (outcome, verdict) {
            (Ok(counters), Ok(())) => Ok(counters),
            (Ok(_), Err(fault)) => Err(Error::WrongAnswer {
                backend: backend(),
                reason: fault.to_string(),
            }),
            (Err(Stop::Cancelled), _) => Err(Error::Cancelled),
            (Err(Stop::Refused(reason)), _) => Err(Error::Refused {
                backend: backend(),
                reason,
            }),
            (Err(Stop::Failed(reason)), _) => Err(Error::Failed {
                backend: backend(),
                reason,
            }),
            (Err(Stop::CancelCheckPanicked(payload)), _) => std::panic::resume_unwind(payload),
        }
    }

    pub(crate) fn ensure_available(&self) -> Result<(), Error> {
        match self.unavailable() {
            None => Ok(()),
            Some(reason) => Err(Error::Unavailable {
                backend: self.to_string(),
                reason: reason.to_owned(),
            }),
        }
    }
}

/// The name, followed by the file if the backend was loaded.
impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.origin() {
            Origin::BuiltIn => formatter.write_str(self.name()),
            plugin => write!(formatter, "{} ({plugin})", self.name()),
        }
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Backend")
            .field("name", &self.name())
            .field("origin", self.origin())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn => formatter.pad("built-in"),
            Self::Plugin(path) => path.display().fmt(formatter),
        }
    }
}
