//! Every diagnostic, as rustc shows it. `TRYBUILD=overwrite cargo test --test ui` renews them.

#[test]
fn diagnostics() {
    let cases = std::fs::read_dir("tests/ui").unwrap().count();
    assert!(cases > 0, "a pattern that matches nothing would pass");
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
