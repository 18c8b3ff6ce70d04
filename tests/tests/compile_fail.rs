//! Each mistake in a declaration gives one message, on the right span, that says what to do.

#[test]
#[rustversion::attr(
    not(stable(1.95)),
    ignore = "the expected messages are in the words of Rust 1.95"
)]
fn mistakes_fail_the_build() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/compile_fail/*.rs");
    // With a passing case, the others are built and not only checked, which generic types need.
    cases.pass("tests/compile_fail/pass/*.rs");
}
