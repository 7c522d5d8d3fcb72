//! GraphML. Gephi knows the keys `label` and `weight` by their ids.

use std::io::{self, Write};

use super::union::Union;
use crate::write::members::{Column, STANDING};
use crate::xml::Escaped;

const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#;
const LABEL: [Column; 1] = [("label", "string")];
const WEIGHT: [Column; 1] = [("weight", "double")];
/// What the ids of the other keys of edges start with, since nodes have keys of the same names.
const OF_EDGE: &str = "edge_";

pub fn write(out: &mut impl Write, union: &Union<'_>) -> io::Result<()> {
    let columns = [&LABEL[..], &union.node_columns()].concat();
    writeln!(out, "{OPENING}")?;
    declare(out, "node", "", &columns)?;
    declare(out, "edge", "", &WEIGHT[..usize::from(union.has_weights())])?;
    declare(out, "edge", OF_EDGE, &STANDING)?;
    let direction = if union.is_directed() {
        "directed"
    } else {
        "undirected"
    };
    writeln!(out, r#"  <graph edgedefault="{direction}">"#)?;
    for node in union.nodes() {
        write!(out, r#"    <node id="{}">"#, Escaped(node.id))?;
        data(
            out,
            "",
            &columns,
            [node.label.into()].into_iter().chain(node.cells),
        )?;
        writeln!(out, "</node>")?;
    }
    for link in union.links() {
        let [source, target] = link.ends.map(Escaped);
        write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
        data(out, "", &WEIGHT, link.weight)?;
        data(out, OF_EDGE, &STANDING, link.cells)?;
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn declare(out: &mut impl Write, owner: &str, prefix: &str, columns: &[Column]) -> io::Result<()> {
    columns.iter().try_for_each(|(name, kind)| {
        writeln!(
            out,
            r#"  <key id="{prefix}{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#
        )
    })
}

fn data(
    out: &mut impl Write,
    prefix: &str,
    columns: &[Column],
    cells: impl IntoIterator<Item = String>,
) -> io::Result<()> {
    columns.iter().zip(cells).try_for_each(|((name, _), cell)| {
        write!(
            out,
            r#"<data key="{prefix}{name}">{}</data>"#,
            Escaped(&cell)
        )
    })
}
