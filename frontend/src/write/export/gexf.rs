//! GEXF, in version 1.2, which more programs read than 1.3.

use std::io::{self, Write};

use super::union::Union;
use crate::write::members::{Column, STANDING};
use crate::xml::Escaped;

const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">"#;

pub fn write(out: &mut impl Write, union: &Union<'_>) -> io::Result<()> {
    let columns = union.node_columns();
    let direction = if union.is_directed() {
        "directed"
    } else {
        "undirected"
    };
    writeln!(out, "{OPENING}\n  <graph defaultedgetype=\"{direction}\">")?;
    declare(out, "node", &columns)?;
    declare(out, "edge", &STANDING)?;
    writeln!(out, "    <nodes>")?;
    for node in union.nodes() {
        let (id, label) = (Escaped(node.id), Escaped(&node.label));
        write!(out, r#"      <node id="{id}" label="{label}">"#)?;
        values(out, &columns, &node.cells)?;
        writeln!(out, "</node>")?;
    }
    writeln!(out, "    </nodes>\n    <edges>")?;
    for (id, link) in union.links().enumerate() {
        let [source, target] = link.ends.map(Escaped);
        let weight = (link.weight).map_or(String::new(), |it| format!(r#" weight="{it}""#));
        write!(
            out,
            r#"      <edge id="{id}" source="{source}" target="{target}"{weight}>"#
        )?;
        values(out, &STANDING, &link.cells)?;
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}

fn declare(out: &mut impl Write, class: &str, columns: &[Column]) -> io::Result<()> {
    writeln!(out, r#"    <attributes class="{class}">"#)?;
    for (name, kind) in columns {
        writeln!(
            out,
            r#"      <attribute id="{name}" title="{name}" type="{kind}"/>"#
        )?;
    }
    writeln!(out, "    </attributes>")
}

fn values(out: &mut impl Write, columns: &[Column], cells: &[String]) -> io::Result<()> {
    write!(out, "<attvalues>")?;
    for ((name, _), cell) in columns.iter().zip(cells) {
        write!(out, r#"<attvalue for="{name}" value="{}"/>"#, Escaped(cell))?;
    }
    write!(out, "</attvalues>")
}
