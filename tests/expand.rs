//! Snapshots of small expansions. To renew them, delete them and run `cargo test --test expand -- renew`.
//!
//! macrotest calls `cargo expand`, which a fresh machine lacks. So this program puts itself on the
//! path under that name, and then does what the tool does underneath.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

const ON_PATH: &str = "CNF_EXPAND_IS_ON_PATH";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match &arguments[..] {
        [command, _, binary, ..] if command == "expand" && arguments[1] == "--bin" => {
            return expand(binary);
        }
        _ if arguments.iter().any(|argument| argument == "--list") => {}
        _ if env::var_os(ON_PATH).is_none() => return run_with_stand_in(&arguments),
        [mode] if mode == "renew" => macrotest::expand("tests/expand/*.rs"),
        _ => {
            // A pattern that matches nothing would pass.
            assert!(Path::new("tests/expand/parens.expanded.rs").exists());
            macrotest::expand_without_refresh("tests/expand/*.rs");
        }
    }
    ExitCode::SUCCESS
}

fn exit_code(status: std::process::ExitStatus) -> ExitCode {
    ExitCode::from(u8::from(!status.success()))
}

fn run_with_stand_in(arguments: &[String]) -> ExitCode {
    let (this, folder) = (env::current_exe().unwrap(), PathBuf::from(env!("CARGO_TARGET_TMPDIR")));
    std::fs::copy(&this, folder.join(format!("cargo-expand{}", env::consts::EXE_SUFFIX))).unwrap();
    // Cargo looks in its own folder first, unless the path lists that.
    let cargo_bin = env::var_os("CARGO_HOME").map(|home| Path::new(&home).join("bin"));
    let path = env::var_os("PATH").unwrap_or_default();
    let path =
        env::join_paths([folder].into_iter().chain(env::split_paths(&path)).chain(cargo_bin))
            .unwrap();
    exit_code(
        Command::new(this).args(arguments).env("PATH", path).env(ON_PATH, "1").status().unwrap(),
    )
}

/// Prints the expansion without what the compiler's own derives make, which changes with its version.
fn expand(binary: &str) -> ExitCode {
    let output = Command::new(env!("CARGO"))
        .args([
            "rustc",
            "--quiet",
            "--profile",
            "check",
            "--bin",
            binary,
            "--",
            "-Zunpretty=expanded",
        ])
        .env("RUSTC_BOOTSTRAP", "1")
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    let mut in_derive = false;
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        in_derive |= line == "#[automatically_derived]";
        if !in_derive {
            println!("{line}");
        }
        in_derive &= line.starts_with(' ') || !line.ends_with('}');
    }
    exit_code(output.status)
}
