# Known findings that need an unstable feature. docs/known-findings.md describes the format.
format: 1
findings:
  - id: use-clones-early
    title: A plain closure that says `x.use` clones `x` when it is made, and not when it is called
    verdict: compiler-bug
    harm: wrong behaviour
    cause: dot-use-capture
    versions: {since: "1.97"}
    evidence: >-
      RFC 3680 has `.use` as an expression like a call of `clone`, and only a `use` closure as
      cloning when it is made. Where the place is behind a `Box` or a `&mut`, the closure takes that
      pointer, and valid code is rejected.
    quirk: dot-use-captures-by-use
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        use std::rc::Rc;
        fn main() {
            let x = Rc::new(0);
            let c = || x.use;
            assert_eq!(Rc::strong_count(&x), 1, "cloned already");
        }
      flags: []
      run: true
      shows: cloned already

  - id: guard-pattern-not-captured
    title: What the condition of a guard pattern uses is not captured
    verdict: compiler-bug
    harm: wrong behaviour
    versions: {since: "1.97"}
    evidence: The feature is marked incomplete, and its conditions are not yet evaluated at all.
    quirk: guard-pattern-not-captured
    reproducer:
      source: |
        #![feature(guard_patterns, rustc_attrs, stmt_expr_attributes)]
        fn f(x: (u8,), y: bool) { let c = #[rustc_capture_analysis] || match x { (_ if y,) => {} _ => {} }; }
        fn main() {}
      lacks: Min Capture y
