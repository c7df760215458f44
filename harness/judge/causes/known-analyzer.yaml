# What harness is known to find in rust-analyzer. docs/formats.md describes the format.
format: 1
findings:
  - id: analyzer-ignores-edition
    title: Closures of editions 2015 and 2018 are shown with the captures of 2021
    verdict: compiler-bug
    seen: ["1.95"]
    features: [edition 2018]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: (u8, u8)) { let c = || x.0; }
        edition: 2018
        fails: hover
        closures:
          - {line: 1, column: 29, expected: ["`x` by `&`"], observed: ["`x.0` by `&`"]}

  - id: analyzer-async-closure-captures-nothing
    title: An async closure is shown as capturing nothing
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust-analyzer/issues/21625
    seen: ["1.95"]
    features: [closure with async closure]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: u8) { let c = async || x; }
        fails: hover
        closures:
          - {line: 1, column: 29, expected: ["`x` by `&`"], observed: []}

  - id: analyzer-inner-move
    title: "`move` on an inner closure or block changes the outer closure wrongly"
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust-analyzer/issues/16003
    seen: ["1.95"]
    features: [closure with nested closure, closure with move]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: u8) { let c = || { let inner = move || x; }; }
        fails: hover
        closures:
          - {line: 1, column: 23, expected: ["`x` by `&`"], observed: ["`x` by value"]}
      - oracle: rust-analyzer
        source: |
          fn f(mut x: String) { let c = || { let inner = async move { &mut x; }; }; }
        fails: hover
        closures:
          - {line: 1, column: 31, expected: ["`x` by value"], observed: ["`x` by `&mut`"]}

  - id: analyzer-pointer-or-union-borrowed
    title: A raw pointer or a union is shown as captured by `&`, whatever is done to it
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with raw pointer]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(mut x: *const u8) { let c = || { &mut x; }; }
        fails: hover
        closures:
          - {line: 1, column: 34, expected: ["`x` by `&mut`"], observed: ["`x` by `&`"]}
      - oracle: rust-analyzer
        features: [closure with union]
        source: |
          union U { a: u8 }
          fn f(mut x: U) { let c = || { &mut x; }; }
        fails: hover
        closures:
          - {line: 2, column: 26, expected: ["`x` by `&mut`"], observed: ["`x` by `&`"]}

  - id: analyzer-ignores-packed
    title: A field of a packed struct is shown as borrowed by itself
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with truncate.packed]
    reproducers:
      - oracle: rust-analyzer
        source: |
          #[repr(packed)] struct S(u8);
          fn f(x: S) { let c = || x.0; }
        fails: hover
        closures:
          - {line: 2, column: 22, expected: ["`x` by `&`"], observed: ["`x.0` by `&`"]}

  - id: analyzer-struct-update-moves-base
    title: Struct update syntax is shown as moving all of its base
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with use.struct-update]
    reproducers:
      - oracle: rust-analyzer
        source: |
          struct S { a: String, b: u8 }
          fn f(x: S) { let c = || S { b: 0, ..x }; }
        fails: hover
        closures:
          - {line: 2, column: 22, expected: ["`x.a` by value"], observed: ["`x` by value"]}

  - id: analyzer-let-else-moves
    title: "`let … else` is shown as moving what it matches"
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with let else]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: Option<String>) { let c = || { let Some(_) = x else { return }; }; }
        fails: hover
        closures:
          - {line: 1, column: 35, expected: ["`x` by `&`"], observed: ["`x` by value"]}

  - id: analyzer-slice-pattern-moves
    title: An array or slice pattern is shown as taking the whole by value
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with slice pattern]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: &mut [u8]) { let c = || { let [..] = *x; }; }
        fails: hover
        closures:
          - {line: 1, column: 30, expected: [], observed: ["`*x` by value"]}
      - oracle: rust-analyzer
        source: |
          fn f(x: [String; 1]) { let c = || { let [_] = x; }; }
        fails: hover
        closures:
          - {line: 1, column: 32, expected: [], observed: ["`x` by value"]}

  - id: analyzer-variant-pattern-moves
    title: A variant's pattern outside `match` is shown as moving the enum
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with variant pattern]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: Option<String>) { let c = || { let (Some(_) | None) = x; }; }
        fails: hover
        closures:
          - {line: 1, column: 35, expected: ["`x` by `&`"], observed: ["`x` by value"]}

  - id: analyzer-if-let-not-borrowed
    title: "`if let` is shown as capturing only what its pattern reads"
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with let condition]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: (u8, u8)) { let c = || { if let (0, _) = x {} }; }
        fails: hover
        closures:
          - {line: 1, column: 29, expected: ["`x` by `&`"], observed: ["`x.0` by `&`"]}

  - id: analyzer-match-captures-whole
    title: "`match` is shown as capturing its whole value, whatever the patterns bind"
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with match]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: (String, String)) { let c = || match x { (a, _) => {} }; }
        fails: hover
        closures:
          - {line: 1, column: 37, expected: ["`x.0` by value"], observed: ["`x` by value"]}

  - id: analyzer-captures-behind-shared-reference
    title: A place is not cut short at a shared reference
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with truncate.shared-reference]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: &(String,)) { let c = || { &x.0; }; }
        fails: hover
        closures:
          - {line: 1, column: 31, expected: ["`*x` by `&`"], observed: ["`(*x).0` by `&`"]}

  - id: analyzer-moves-out-of-box
    title: A move out of a `Box` is shown as capturing the contents alone
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with truncate.box-moved]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: Box<String>) { let c = || { *x; }; }
        fails: hover
        closures:
          - {line: 1, column: 32, expected: ["`x` by value"], observed: ["`*x` by value"]}

  - id: analyzer-splits-drop-type
    title: A `move` closure is shown as taking one field of a type with `Drop`
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with truncate.drop]
    reproducers:
      - oracle: rust-analyzer
        source: |
          struct D(String);
          impl Drop for D { fn drop(&mut self) {} }
          fn f(x: D) { let c = move || { &x.0; }; }
        fails: hover
        closures:
          - {line: 3, column: 27, expected: ["`x` by value"], observed: ["`x.0` by value"]}

  - id: analyzer-closure-is-copied
    title: A closure that another takes is wrongly thought to be `Copy`, or not to be
    verdict: compiler-bug
    evidence: >-
      For some programs the answer changes with the files that the server has seen before. A `move`
      closure that takes `&mut` of its own `u32` is at times `Copy`, as it should be, and at times not.
    seen: ["1.95"]
    features: [closure with captured closure]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: String) { let inner = move || { &x; }; let c = || inner; }
        fails: hover
        closures:
          - {line: 1, column: 56, expected: ["`inner` by value"], observed: ["`inner` by `&`"]}

  - id: analyzer-box-borrowed-uniquely
    title: A write inside a `Box` is shown as a unique `&` of it
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with Box]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(mut x: Box<u8>) { let c = || { &x; *x = 1; }; }
        fails: hover
        closures:
          - {line: 1, column: 32, expected: ["`x` by `&mut`"], observed: ["`x` by unique `&`"]}

  - id: analyzer-coerced-wildcard-not-moved
    title: "A value that `let _: T` coerces is not shown as moved"
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with annotated wildcard]
    reproducers:
      - oracle: rust-analyzer
        source: |
          use std::{fmt::Debug, rc::Rc};
          fn f(x: Rc<u8>) { let c = || { let _: Rc<dyn Debug> = x; }; }
        fails: hover
        closures:
          - {line: 2, column: 27, expected: ["`x` by value"], observed: []}

  - id: analyzer-assignment-reborrows
    title: A destructuring assignment to a field that is a reference is shown as a reborrow
    verdict: compiler-bug
    seen: ["1.95", "1.99"]
    features: [closure with use.assign-parts]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(mut x: (&u8,)) { let c = || { (x.0,) = (&0,); }; }
        fails: hover
        closures:
          - {line: 1, column: 31, expected: ["`x.0` by `&mut`"], observed: ["`*x.0` by `&`"]}

  - id: analyzer-call-borrows-reference
    title: Calling through a `&` is shown as borrowing the reference itself
    verdict: compiler-bug
    seen: ["1.95"]
    features: [closure with call of a value]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: &dyn Fn()) { let c = || x(); }
        fails: hover
        closures:
          - {line: 1, column: 30, expected: ["`*x` by `&`"], observed: ["`x` by `&`"]}

  - id: analyzer-element-needs-mut
    title: Writing through a `&mut` in an array is said to need `mut` on the array
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust-analyzer/issues/16421
    evidence: The program is in a comment on that issue.
    seen: ["1.95"]
    features: [indexing]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: [&mut u8; 1]) { let c = || { &mut *x[0]; }; }
        fails: rejected
        codes: [E0384]
      - oracle: rust-analyzer
        source: |
          fn f(x: [&mut dyn FnMut(); 1]) { let c = || { x[0](); }; }
        fails: rejected
        codes: [E0384]

  - id: analyzer-reference-pattern-mismatch
    title: A `&` pattern over further references is shown as a type error
    verdict: compiler-bug
    seen: ["1.95"]
    features: ["& pattern"]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: &&mut &&mut (u8,)) { let &(_, ..) = x; }
        fails: rejected
        codes: [E0308]

  - id: analyzer-async-ref-parameter-panic
    title: An async closure with a `ref` or `@` parameter panics, with "leftover child captures?"
    verdict: compiler-bug
    evidence: >-
      rust-lang/rust-analyzer#22821 is another panic about an async closure's parameters, with another
      message and an invalid program.
    seen: ["0.0.349", "1.99"]
    features: [async closure]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f() { let c = async |ref a: u8| {}; }
        fails: crash
      - oracle: rust-analyzer
        source: |
          fn f() { let c = async |a @ _: String| {}; }
        fails: crash

  - id: analyzer-async-move-kind
    title: An `async move` closure whose parameter is not `Copy` is shown with the wrong `AsyncFn*` kind
    verdict: compiler-bug
    evidence: If the body only changes a `Copy` capture, `AsyncFn` is shown for `AsyncFnMut`.
    seen: ["0.0.349", "1.99"]
    features: [closure with async closure, closure with move]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn f(x: String) { let c = async move |a: String| { &x; }; }
        fails: hover
        closures:
          - {line: 1, column: 38, expected: [kind Fn], observed: [kind FnOnce]}

  - id: analyzer-opaque-closure-not-copied
    title: A closure that holds an `impl Copy` is thought not to be `Copy`
    verdict: compiler-bug
    seen: ["0.0.349", "1.99"]
    features: [closure with captured closure, closure with abstract type]
    reproducers:
      - oracle: rust-analyzer
        source: |
          fn make() -> impl Copy {}
          fn f() { let x = make(); let inner = move || { x; }; let c = || { inner; }; }
        fails: hover
        closures:
          - {line: 2, column: 62, expected: ["`inner` by `&`"], observed: ["`inner` by value"]}

  - id: analyzer-own-non-exhaustive-not-read
    title: Matching a crate's own `#[non_exhaustive]` enum of one variant is not shown as reading it
    verdict: compiler-bug
    seen: ["0.0.349", "1.99"]
    features: [closure with pattern.non-exhaustive]
    reproducers:
      - oracle: rust-analyzer
        source: |
          #[non_exhaustive] enum E { A }
          fn f(x: E) { let c = || match x { E::A => {} }; }
        fails: hover
        closures:
          - {line: 2, column: 22, expected: ["`x` by `&`"], observed: []}
