//! Every diagnostic, as rustc shows it. `TRYBUILD=overwrite cargo test --test ui` renews them.

#[test]
fn diagnostics() {
    let cases = std::fs::read_dir("tests/ui").unwrap().count();
    assert!(cases > 0, "a pattern that matches nothing would pass");
    // A grammar file is found from the manifest, which trybuild writes here.
    let project =
        std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/cnf-workspace");
    std::fs::create_dir_all(&project).unwrap();
    std::fs::copy("tests/grammars/faulty.abnf", project.join("faulty.abnf")).unwrap();
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
