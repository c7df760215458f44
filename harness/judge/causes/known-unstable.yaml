# Known causes that need an unstable feature. docs/formats.md describes the format.
# Each `since` is the first of 1.85, 1.88, 1.93, 1.95, 1.96 and 1.97 that shows the bug.
# A feature is incomplete if 1.99 warns of `incomplete_features`.
format: 1
findings:
  - id: dot-use-capture
    title: A plain closure that says `x.use` captures `x` as a `use` closure would
    verdict: compiler-bug
    apart: incomplete-feature
    versions: {since: "1.88", before: "1.99"}
    features: [unstable .use]
    also: [differs, rejects]
    reproducers:
      - id: use-clones-early
        title: A plain closure that says `x.use` clones `x` when it is made, and not when it is called
        upstream: https://github.com/rust-lang/rust/issues/157141
        evidence: >-
          RFC 3680 has `.use` as an expression like a call of `clone`, and only a `use` closure as
          cloning when it is made. Where the place is behind a `Box` or a `&mut`, the closure takes
          that pointer, and valid code is rejected.
        quirk: dot-use-captures-by-use
        source: |
          #![feature(ergonomic_clones)]
          use std::rc::Rc;
          fn main() {
              let x = Rc::new(0);
              let c = || x.use;
              assert_eq!(Rc::strong_count(&x), 1, "cloned already");
          }
        flags: []
        fails: run
      - id: use-in-async-closure-crash
        features: [unstable use closures, nested closure]
        title: An async closure that says `x.use` crashes the compiler when it is called as `FnMut`
        source: |
          #![feature(ergonomic_clones)]
          fn call<R>(mut c: impl FnMut() -> R) { c(); }
          fn main() { let x = std::rc::Rc::new(0); call(async || { let y = x.use; }); }
        flags: []
        fails: crash

  - id: dot-use-in-first-pass
    title: The first pass has `x.use` as a use by `use`, where the closure only borrows `x`
    verdict: accepted
    apart: incomplete-feature
    evidence: >-
      Only the dump shows it. What the closure then captures is what the model says.
    versions: {since: "1.99"}
    quirk: dot-use-in-first-pass
    reproducers:
      - source: |
          #![feature(rustc_attrs, stmt_expr_attributes, ergonomic_clones)]
          fn f(x: std::rc::Rc<u8>) { let c = #[rustc_capture_analysis] || { let y = x.use; }; }
          fn main() {}
        fails: uses
        harm: needless warning
        closures:
          - line: 2
            column: 62
            expected: ["Capturing x[] -> Immutable", "Min Capture x[] -> Immutable"]
            observed: ["Capturing x[] -> ByUse", "Min Capture x[] -> Immutable"]

  - id: guard-pattern-not-captured
    title: What the condition of a guard pattern uses is not captured
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/pull/154545
    evidence: >-
      The feature is not implemented yet: its conditions are not evaluated at all, and the assertion
      fails without the closure too. The link is to the pull request that would evaluate them.
    versions: {since: "1.85"}
    features: [unstable guard patterns]
    quirk: guard-pattern-not-captured
    also: [differs, rejects, crashes]
    reproducers:
      - source: |
          #![feature(guard_patterns)]
          fn main() {
              let y = false;
              let c = || match (0,) { (_ if y,) => true, _ => false };
              assert_eq!(c(), y);
          }
        flags: []
        fails: run

  - id: use-and-move-crash
    title: A closure that both says `x.use` and moves `x` crashes the compiler
    verdict: compiler-bug
    apart: incomplete-feature
    versions: {since: "1.88", before: "1.99"}
    features: [unstable .use]
    reproducers:
      - source: |
          #![feature(ergonomic_clones)]
          fn f(x: std::rc::Rc<u8>) { let c = || { let y = x.use; x; }; }
          fn main() {}
        fails: crash

  - id: use-closure-borrow-crash
    title: A `use` closure that borrows its capture mutably crashes the borrow checker
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/issues/141952
    evidence: >-
      The closure is not inferred to be `FnMut`, and the error that follows cannot be worded.
    versions: {since: "1.88"}
    features: [unstable use closures]
    reproducers:
      - source: |
          #![feature(ergonomic_clones)]
          fn f(mut x: std::rc::Rc<u8>) { let c = use || { &mut x; }; }
          fn main() {}
        fails: crash

  - id: use-closure-takes-unsized
    title: A `use` closure may capture an unsized value, which crashes the compiler later
    verdict: compiler-bug
    apart: incomplete-feature
    evidence: With `move`, or with no keyword, the capture gets error E0277.
    versions: {since: "1.88"}
    features: [unstable use closures]
    reproducers:
      - source: |
          #![feature(ergonomic_clones, unsized_fn_params)]
          fn f(x: str) { let c = use || { x; }; }
          fn main() {}
        flags: [--emit=mir]
        fails: crash

  - id: use-closure-splits-drop-type
    title: A `use` closure tries to move a field out of a type that has a destructor
    verdict: compiler-bug
    apart: incomplete-feature
    evidence: A `move` closure takes the whole value instead.
    versions: {since: "1.88"}
    features: [unstable use closures, truncate.drop]
    quirk: use-closure-splits-drop-type
    reproducers:
      - source: |
          #![feature(ergonomic_clones)]
          struct S(String);
          impl Drop for S { fn drop(&mut self) {} }
          fn f(x: S) { let c = use || { &x.0; }; }
          fn main() {}
        fails: rejected
        codes: [E0509]
        counterpart:
          source: |
            #![feature(ergonomic_clones)]
            struct S(String);
            impl Drop for S { fn drop(&mut self) {} }
            fn f(x: S) { let c = use || { x.0; }; }
            fn main() {}
          codes: [E0509]

  - id: pin-reborrow
    title: Capture analysis stops at the reborrow of a pinned reference
    verdict: compiler-bug
    apart: incomplete-feature
    versions: {since: "1.96"}
    features: [unstable pinned references]
    also: [differs, rejects]
    reproducers:
      - id: pin-reborrow-not-captured
        title: A closure that reborrows a pinned reference does not capture it as it must
        upstream: https://github.com/rust-lang/rust/issues/154782
        evidence: Nothing that the closure uses after that is captured either.
        source: |
          #![feature(pin_ergonomics)]
          fn poll(_: &pin mut u8) {}
          fn f(mut x: &pin mut u8) { let c = || { poll(x); }; }
          fn main() {}
        fails: crash
      - id: pin-deref-crash
        title: With `pin_ergonomics` on, any `.await` in an async block crashes the compiler
        upstream: https://github.com/rust-lang/rust/issues/156903
        evidence: >-
          So does a pinned reference that is reborrowed or matched inside a closure. What async code
          moves or writes after an `.await` is not captured for that, and the error hides the crash.
        source: |
          #![feature(pin_ergonomics)]
          fn f() { let c = async { std::future::ready(()).await; }; }
          fn main() {}
        fails: crash

  - id: pin-pattern-crash
    title: A `&pin const` pattern on a captured variable crashes MIR building
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/issues/149225
    evidence: >-
      It gives the message of the upstream report, and then a panic in MIR building. With `_` for
      the `0`, that message is all. It compiles without the closure.
    versions: {since: "1.93"}
    features: [unstable pinned references]
    reproducers:
      - source: |
          #![feature(pin_ergonomics)]
          fn f(x: &pin const u8) { let c = || match x { &pin const 0 => {} _ => {} }; }
          fn main() {}
        fails: crash

  - id: reborrow-trait-crash
    title: A closure that reborrows through the `Reborrow` trait crashes the compiler
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/156339
    evidence: >-
      rust-lang/rust#156795 fixes the upstream report, whose message this has. With a block in place
      of the closure, the nightly of 2026-05-19 crashes too, but in MIR building.
    versions: {since: "1.97", before: "1.98"}
    features: [unstable Reborrow]
    also: [differs, rejects]
    reproducers:
      - source: |
          #![feature(reborrow)]
          struct Lease<'a>(&'a mut u8);
          impl<'a> std::marker::Reborrow for Lease<'a> {}
          fn f(x: Lease<'static>) { let c = || { let _: Lease<'_> = x; }; }
          fn main() {}
        fails: crash

  - id: unsafe-binder-symbol-crash
    title: A function whose name holds an unsafe binder's type cannot be built
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/issues/154367
    evidence: >-
      It needs no closure. The crash is a `todo!()` in symbol mangling.
    versions: {since: "1.93"}
    features: [unstable unsafe binders]
    reproducers:
      - source: |
          #![feature(unsafe_binders)]
          fn main() { size_of::<unsafe<'a> &'a u8>(); None::<unsafe<'a> &'a u8>.is_some(); }
        flags: []
        fails: crash

  - id: unsafe-binder-write-crash
    title: A write or a move through `unwrap_binder!` crashes the borrow checker
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/pull/147796
    evidence: >-
      It needs no closure. The crash is a `todo!()` in the borrow checker. The link is to a pull
      request that would have filled it in, and was closed.
    versions: {since: "1.88"}
    features: [unstable unsafe binders]
    reproducers:
      - source: |
          #![feature(unsafe_binders)]
          use std::unsafe_binder::unwrap_binder;
          unsafe fn f(mut x: unsafe<'a> (&'a u8, u8)) {
              unwrap_binder!(x).1 = 1;
              let y = &unwrap_binder!(x).0;
          }
          fn main() {}
        fails: crash

  - id: guard-pattern-binds-nothing
    title: A variable that is bound inside a guard pattern is never initialised
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/pull/154545
    evidence: >-
      It needs no closure. The feature is not implemented yet, and the link is to the pull request
      that would build its MIR. That was not tried on this program.
    versions: {since: "1.96"}
    features: [unstable guard patterns]
    reproducers:
      - source: |
          #![feature(guard_patterns)]
          fn f(x: (u8,)) -> u8 { match x { (y if true,) => y, _ => 0 } }
          fn main() {}
        fails: rejected
        codes: [E0381]
        counterpart:
          source: |
            #![feature(guard_patterns)]
            fn f(x: (u8,)) -> u8 { let y: u8; match x { (_ if true,) => y, _ => 0 } }
            fn main() {}
          codes: [E0381]

  - id: async-use-closure-borrows-itself
    title: The future of an `async use` closure that is `FnOnce` borrows what the closure copied
    verdict: compiler-bug
    apart: incomplete-feature
    evidence: >-
      With `async move` the future takes the copy, and the program compiles. The borrow also shows
      in the first pass of the capture analysis.
    versions: {since: "1.88"}
    features: [unstable use closures, async closure]
    also: [differs]
    reproducers:
      - source: |
          #![feature(ergonomic_clones)]
          fn f(x: String, y: u8) { let c = async use || { x; y; }; }
          fn main() {}
        fails: rejected
        codes: [E0597]
        counterpart:
          source: |
            #![feature(ergonomic_clones)]
            fn f(x: String, y: u8) { let c = async use || { x; let z: &'static u8 = &y; }; }
            fn main() {}
          codes: [E0597]
      - title: Where that is a reference to a `&mut`, the compiler crashes
        source: |
          #![feature(ergonomic_clones)]
          fn f(x: String, y: &&mut u8) { let c = async use || { x; &**y; }; }
          fn main() {}
        fails: crash

  - id: reborrow-trait-borrows-holder
    title: A reborrow through the `Reborrow` trait cannot outlive the variable that it is taken from
    verdict: compiler-bug
    apart: no-closure
    upstream: https://github.com/rust-lang/rust/issues/156310
    evidence: >-
      It needs no closure. The same program with a plain `&'static mut` compiles.
    versions: {since: "1.97"}
    features: [unstable Reborrow]
    reproducers:
      - source: |
          #![feature(reborrow)]
          struct Lease<'a>(&'a mut u8);
          impl<'a> std::marker::Reborrow for Lease<'a> {}
          fn take(_: Lease<'static>) {}
          fn f(x: Lease<'static>) { take(x); }
          fn main() {}
        fails: rejected
        codes: [E0597]
        counterpart:
          source: |
            #![feature(reborrow)]
            struct Lease<'a>(&'a mut u8);
            impl<'a> std::marker::Reborrow for Lease<'a> {}
            fn take(_: Lease<'static>) {}
            fn f(mut n: u8) { take(Lease(&mut n)); }
            fn main() {}
          codes: [E0597]

  - id: use-closure-borrows-packed-field
    title: A `use` closure clones a field of a packed struct through an unaligned reference
    verdict: compiler-bug
    apart: incomplete-feature
    evidence: The body only moves the field, which compiles in place and in a `move` closure.
    versions: {since: "1.88"}
    features: [unstable use closures, packed]
    reproducers:
      - source: |
          #![feature(ergonomic_clones)]
          #[repr(packed)] struct S(std::rc::Rc<u8>);
          fn f(x: S) { let c = use || { x.0; }; }
          fn main() {}
        fails: rejected
        codes: [E0793]
        counterpart:
          source: |
            #![feature(ergonomic_clones)]
            #[repr(packed)] struct S(std::rc::Rc<u8>);
            fn f(x: S) { let c = use || { &x.0; }; }
            fn main() {}
          codes: [E0793]

  - id: guarded-deref-pattern
    title: In a closure, a `match` with both a guard and a deref pattern does not compile
    verdict: compiler-bug
    features: [unstable deref patterns, guard]
    reproducers:
      - id: deref-pattern-async-closure-crash
        title: A deref pattern under a guard crashes the compiler in an async closure
        versions: {since: "1.85"}
        source: |
          #![feature(deref_patterns)]
          fn f(x: String) { let c = async || { match x { deref!(_) if true => {} _ => {} } }; }
          fn main() {}
        flags: [--emit=mir]
        fails: crash
      - id: deref-pattern-after-guard-rejected
        title: A closure is rejected if a `match` has a guard before a deref pattern
        versions: {since: "1.88"}
        source: |
          #![feature(deref_patterns)]
          fn f(x: Vec<u8>) { let c = || { match x { _ if true => {} [ref y @ ..] => {} } }; }
          fn main() {}
        fails: rejected
        codes: [E0381]
        counterpart:
          source: |
            #![feature(deref_patterns)]
            fn f() { let x: Vec<u8>; let c = || { match x { _ if true => {} [ref y @ ..] => {} } }; }
            fn main() {}
          codes: [E0381]
      - id: deref-pattern-borrow-outlives-arm
        title: In a closure, a deref pattern's borrow lasts into the guard of a later arm
        evidence: >-
          If the later arm uses its binding, the same `match` is rejected outside a closure too.
        versions: {since: "1.88"}
        source: |
          #![feature(deref_patterns)]
          fn f(mut x: Vec<u8>) { let c = || { match x { [ref a] => {} ref mut b if true => {} _ => {} } }; }
          fn main() {}
        fails: rejected
        codes: [E0502]
        counterpart:
          source: |
            #![feature(deref_patterns)]
            fn f(mut x: Vec<u8>) { let c = || { match x { [ref a] => { x.clear(); drop(a); } _ => {} } }; }
            fn main() {}
          codes: [E0502]

  - id: unsafe-binder-drop-crash
    title: An unsafe binder beside a value with a destructor crashes MIR building in an async closure
    verdict: compiler-bug
    apart: incomplete-feature
    upstream: https://github.com/rust-lang/rust/issues/160270
    evidence: >-
      It needs no closure: an `async fn` with that parameter crashes too, at the same `todo!()`. The
      upstream report is of a later nightly, and is probably the same bug.
    versions: {since: "1.88"}
    features: [unstable unsafe binders]
    reproducers:
      - source: |
          #![feature(unsafe_binders)]
          fn f() { let c = async |_: (unsafe<'a> (&'a u8, u8), Option<std::rc::Rc<u8>>)| {}; }
          fn main() {}
        fails: crash

  - id: unsafe-binder-async-closure-crash
    title: An async closure that unwraps a captured unsafe binder crashes the compiler
    verdict: compiler-bug
    apart: incomplete-feature
    evidence: >-
      The crash is not a `todo!()`, and the same body compiles in an `async fn`.
    versions: {since: "1.93"}
    features: [unstable unsafe binders, async closure]
    reproducers:
      - source: |
          #![feature(unsafe_binders)]
          unsafe fn f(x: &mut unsafe<'a> (&'a u8,)) {
              let c = async move || { &std::unsafe_binder::unwrap_binder!(*x).0; };
          }
          fn main() {}
        flags: [--emit=mir]
        fails: crash

  - id: coroutine-clones-what-has-moved
    title: Cloning a suspended coroutine clones a value that it has already moved
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/152463
    versions: {since: "1.80"}
    reproducers:
      - source: |
          #![feature(coroutines, coroutine_trait, coroutine_clone, stmt_expr_attributes)]
          use std::{ops::Coroutine, pin::Pin};
          fn main() {
              let text = String::from("freed at the end of the first step");
              let mut c = #[coroutine] move || { println!("first"); drop(text); yield; };
              Pin::new(&mut c).resume(());
              let copy = c.clone();
          }
        fails: accepted
        codes: [E0277, E0599]
        harm: unsound
        features: ["again: clone"]
        counterpart:
          source: |
            #![feature(coroutines, coroutine_trait, coroutine_clone, stmt_expr_attributes)]
            fn main() {
                let text = String::from("freed at the end of the first step");
                let mut c = #[coroutine] move || { yield; text.len(); };
                let copy = c.clone();
            }

  - id: coroutine-moves-what-it-pinned
    title: A coroutine that can move may `pin!` a local, and so moves a pinned value
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/153688
    versions: {since: "1.80"}
    reproducers:
      - source: |
          #![feature(coroutines, coroutine_trait, stmt_expr_attributes)]
          use std::{cell::Cell, marker::PhantomPinned, ops::Coroutine, pin::{pin, Pin}};
          struct Anchor(Cell<*const Anchor>, PhantomPinned);
          impl Drop for Anchor { fn drop(&mut self) { assert!(self.0.get() == self, "harm: it has moved") } }
          fn main() {
              let mut c = #[coroutine] || { let here = pin!(Anchor(Cell::new(0 as _), PhantomPinned)); here.0.set(&*here); yield; };
              Pin::new(&mut c).resume(());
              drop(Box::new(c));
          }
        fails: accepted
        codes: [E0626]
        harm: unsound
        features: ["harm: pinned", "holder: destructor"]
        counterpart:
          source: |
            #![feature(coroutines, coroutine_trait, stmt_expr_attributes)]
            use std::{cell::Cell, marker::PhantomPinned, ops::Coroutine, pin::pin};
            struct Anchor(Cell<*const Anchor>, PhantomPinned);
            impl Drop for Anchor { fn drop(&mut self) { assert!(self.0.get() == self, "harm: it has moved") } }
            fn main() {
                let c = #[coroutine] static || { let here = pin!(Anchor(Cell::new(0 as _), PhantomPinned)); here.0.set(&*here); yield; };
                pin!(c).resume(());
            }
