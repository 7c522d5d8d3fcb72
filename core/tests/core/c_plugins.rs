//! Backends in C and C++, built by the system's compiler.

use std::env;
use std::process::Command;

use kdensest_core::{Backend, Call, Counters, Error, Network, conformance};
use kdensest_fixtures::plugins;

use crate::chain;

const EXAMPLE: &str = include_str!("../../../examples/plugin-c/plugin.c");
const START: &str = r#".abi = KDENSEST_C_ABI, .size = sizeof(kdensest_backend), .name = "own""#;

fn load(file: &str, source: &str) -> Result<Backend, Error> {
    let directory = tempfile::tempdir().unwrap();
    Backend::load(plugins::compiled(&directory.path().join(file), source))
}

/// A plugin with these `fields` in its table, and a function `solve` with this `body`.
fn plugin(fields: &str, body: &str) -> Result<Backend, Error> {
    let source = format!(
        r#"#include <kdensest.h>
        int solve(const kdensest_network *g, const kdensest_call *call) {{ {body} }}
        const char *no_licence(void) {{ return "no licence"; }}
        static const kdensest_backend table = {{ {fields} }};
        const kdensest_backend *kdensest_c_backend(void) {{ return &table; }}
        "#
    );
    load("own.c", &source)
}

fn solve(body: &str, call: &Call<'_>) -> Result<Counters, Error> {
    let backend = plugin(&format!("{START}, .solve = solve"), body)?;
    backend.solve(&mut Network::new(chain())?, call)
}

#[track_caller]
fn assert_says<T: std::fmt::Debug>(outcome: Result<T, Error>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn the_example_conforms() {
    let report = conformance::run(&load("plugin.c", EXAMPLE).unwrap());
    assert!(report.passed(), "{report}");
}

#[test]
fn a_faulty_table_is_rejected_with_its_cause() {
    let sized = ".size = sizeof(kdensest_backend), .solve = solve";
    for (fields, cause) in [
        (format!(".abi = 2, {sized}"), "version 2 of the C ABI"),
        (sized.to_owned(), "version 0 of the C ABI"),
        (
            ".abi = 1, .size = 16".to_owned(),
            "too short, with 16 bytes",
        ),
        (START.to_owned(), "`solve` of its table is null"),
        (format!(".abi = 1, {sized}"), "name is empty"),
        (
            format!("{START}, .max_capacity = -1, .solve = solve"),
            "negative",
        ),
    ] {
        assert_says(plugin(&fields, "return 0;"), cause);
    }
    let null =
        "#include <kdensest.h>\nconst kdensest_backend *kdensest_c_backend(void) { return 0; }\n";
    assert_says(load("null.c", null), "null table");
    assert_says(
        load("other.c", "int other(void) { return 0; }\n"),
        "kdensest_c_backend",
    );
}

#[test]
fn the_table_gives_the_description_the_limits_and_the_availability() {
    let fields = format!(
        r#"{START}, .version = "2.1", .description = "caf\xe9", .max_nodes = 2, .advice = "try less", .solve = solve"#
    );
    let backend = plugin(&fields, "return 0;").unwrap();
    assert_eq!(
        (backend.version(), backend.description()),
        ("2.1", "caf\u{fffd}")
    );
    assert_eq!(backend.limits().capacity, i64::MAX);
    let network = Network::new(chain()).unwrap();
    assert_says(backend.accepts(&network), "the limit is 2; try less");

    let fields = format!("{START}, .unavailable = no_licence, .solve = solve");
    assert_eq!(
        plugin(&fields, "return 0;").unwrap().unavailable(),
        Some("no licence")
    );
}

#[test]
fn options_go_in_and_counters_come_back() {
    let body = r#"
        const char *amount = call->option(call, "amount");
        if (call->option(call, "absent") || call->option(call, 0)) return KDENSEST_FAILED;
        for (uint32_t arc = 0; arc < g->arc_count; arc += 2) {
            kdensest_push(g, arc, amount[0] - '0');
            call->count(call, "pushes", 1);
        }
        return KDENSEST_SOLVED;"#;
    let call = Call::new().option("amount", "1");
    assert_says(solve(body, &call), "the flow is not maximum");
    let call = call.option("amount", "2");
    assert_eq!(solve(body, &call).unwrap().get("pushes"), Some(2));
    assert_says(solve(body, &call.option("name", "a\0b")), "holds a NUL");
}

#[test]
fn each_status_becomes_its_error() {
    for (body, words) in [
        (
            r#"call->explain(call, "odd"); return KDENSEST_REFUSED;"#,
            "refuses the network: odd",
        ),
        (
            r#"call->explain(call, "odd"); return KDENSEST_FAILED;"#,
            "failed: odd",
        ),
        ("return -7;", "it returned -7 and gave no reason"),
        ("return KDENSEST_CANCELLED;", "it was not cancelled"),
        ("g->excess[0] = 0; return KDENSEST_SOLVED;", "not conserved"),
    ] {
        assert_says(solve(body, &Call::new()), words);
    }
}

#[test]
fn the_header_serves_cxx_too() {
    if Command::new("c++").arg("--version").output().is_err() {
        return assert!(
            env::var_os("KDENSEST_REQUIRE_LEMON").is_none(),
            "there is no C++ compiler"
        );
    }
    let source = r#"#include <kdensest.h>
        const kdensest_backend *kdensest_c_backend() {
            static kdensest_backend table{};
            table.abi = KDENSEST_C_ABI, table.size = sizeof table, table.name = "lambda";
            table.solve = [](const kdensest_network *, const kdensest_call *) { return 0; };
            return &table;
        }
    "#;
    assert_eq!(load("own.cpp", source).unwrap().name(), "lambda");
}
