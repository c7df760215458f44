# What harness is known to find. docs/known-findings.md describes the format.
# A version range is only an outer bound: an entry holds while its reproducer still fails.
format: 1
findings:
  - id: closure-assumes-implied-bounds
    title: A closure may store a borrow that is too short, if its capture's type implies equal lifetimes
    verdict: compiler-bug
    harm: unsound
    versions: {since: "1.89"}
    evidence: >-
      This safe program reads freed memory. The fields of `Slot` imply that its two lifetimes outlive
      each other. The same statements are rejected outside a closure, and so is the closure if it is
      called directly or passed to a function; through `&dyn Fn()` it runs. 1.88 rejects it.
      Polonius and the next trait solver accept it too. rust-lang/rust#123312 may be related: it says
      that a closure's type is not checked where the closure is made, and takes that to be harmless.
    match:
      - symptom: rustc accepts in a closure what it rejects in place (lifetime may not live long enough)
        features: [lifetimes that outlive each other]
    reproducer:
      source: |
        #![forbid(unsafe_code)] #![allow(unused)]
        use std::cell::Cell;
        struct Slot<'p, 'q>(&'q &'p (), &'p Cell<&'q str>);
        fn store<'a, 'b>(x: Slot<'b, 'b>, short: &'a str) {
            let c = || { x.1.set(short); let whole = &x; };
            let call: &dyn Fn() = &c;
            call();
        }
        fn main() {
            let cell: &'static Cell<&'static str> = Box::leak(Box::new(Cell::new("")));
            store(Slot(&&(), cell), &String::from("freed at the end of this line"));
            println!("{}", cell.get());
        }
      lacks: lifetime may not live long enough|lifetime mismatch

  - id: packed-raw-pointer-write
    title: A write through a raw pointer in a packed struct borrows the struct mutably
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.96"}
    evidence: >-
      1.60 to 1.95 capture `x` by `&`, as they do without `packed`. From 1.96 it is
      `&mut`, so code that reads `x` beside the closure, or calls it as `Fn`, stops compiling.
    quirk: packed-hides-raw-pointer
    reproducer:
      source: |
        #[repr(packed)] struct Handle(*mut u8);
        unsafe fn f(mut x: Handle) {
            let mut c = || *x.0 = 1;
            let r = &x;
            c();
        }
        fn main() {}
      shows: also borrowed as mutable

  - id: next-solver-moves-copy-closure
    title: With the next trait solver, a `Copy` closure that holds an `impl Copy` is moved, not borrowed
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.78"}
    evidence: >-
      The default solver accepts this, and both do if `x` is a parameter of type `impl Copy`. Where
      no bound is broken, the outer closure silently changes size.
    when: {solver: next}
    quirk: closure-holding-opaque-not-copy
    match:
      # An async closure around the one that moves it sees that it is `Copy` after all.
      - symptom: rustc captures a place by `&`, not by value
        features: [async closure, captured closure holds opaque, nested closure]
    reproducer:
      source: |
        fn make() -> impl Copy {}
        fn call(_: impl Fn()) {}
        fn f() { let x = make(); let inner = move || { x; }; let outer = || { inner; }; call(outer) }
        fn main() {}
      shows: only implements `FnOnce`

  - id: lint-misses-copied-field
    title: The migration lint is silent when a `move` closure copies a field out of a `Drop` type
    verdict: compiler-bug
    harm: drop order
    evidence: >-
      In 2018 the closure owns `x` and drops it; in 2021 it owns a copy of `x.0`, and `x` is dropped
      later. The lint does warn if `x` merely contains a `Drop` type.
    quirk: lint-overlooks-own-destructor
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        struct Guard(u32);
        impl Drop for Guard { fn drop(&mut self) {} }
        fn f(x: Guard) { let c = move || x.0; }
        fn main() {}
      lacks: will affect drop order

  - id: let-needs-whole-packed-struct
    title: A `let` of a packed struct's field, in a closure, is rejected if another field has been moved
    verdict: compiler-bug
    harm: rejects valid code
    evidence: >-
      Only `x.0` is captured. The program compiles with `drop(x.0)` for the `let`, without `packed`,
      or without the closure. rust-lang/reference#2140 is about other places that a closure needs
      without capturing them, and has this program without `packed` as the one that works.
    quirk: let-needs-whole-packed-struct
    reproducer:
      source: |
        #[repr(packed)] struct Pair(String, String);
        fn f(x: Pair) { drop(x.1); let c = || { let first = x.0; }; }
        fn main() {}
      shows: use of partially moved value

  - id: lint-fears-inferred-lifetime
    title: The migration lint assumes a destructor in a local variable whose type has a lifetime
    verdict: accepted
    harm: needless warning
    cause: lint-inference
    versions: {since: "1.57"}
    upstream: https://github.com/rust-lang/rust/issues/86868
    evidence: >-
      The warning is needless but harmless: this type is `Copy`. There is none for the parameter
      itself, or for an `Option<&'static u8>`. It is deliberate: rustc answers with caution for a
      type that is not fully inferred (see also rust-lang/rust#145181).
    quirk: lint-fears-inferred-lifetime
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        fn f(y: Option<&u8>) { let x = y; let c = move || { let _ = x; }; }
        fn main() {}
      shows: will affect drop order

  - id: opaque-struct-update-crash
    title: Struct update syntax in a closure crashes on the function's own `impl Trait` type
    verdict: compiler-bug
    harm: crash
    cause: own-opaque-type
    versions: {since: "1.61"}
    upstream: https://github.com/rust-lang/rust/issues/134838
    evidence: >-
      It compiles with `-Znext-solver=globally`. Without the closure it crashes later, in MIR
      building. After another closure's dump it does not crash, but captures none of the base.
    when: {solver: old}
    quirk: opaque-base-not-captured
    match:
      - symptom: "rustc crashes in typeck_root: with expression doesn't evaluate to a struct"
        features: &opaque-update [defining scope, struct update on opaque]
      - symptom: "rustc crashes in typeck: with expression doesn't evaluate to a struct"
        features: *opaque-update
    reproducer:
      source: |
        struct S(u8);
        fn f() -> impl Sized { let x = f(); let c = || S { ..x }; S(0) }
        fn main() {}
      shows: doesn't evaluate to a struct

  - id: opaque-reference-pattern-crash
    title: A `&` pattern in a closure crashes on the function's own `impl Trait` type
    verdict: compiler-bug
    harm: crash
    cause: own-opaque-type
    versions: {since: "1.80"}
    upstream: https://github.com/rust-lang/rust/issues/134838
    evidence: >-
      The dump shows no use that comes after the pattern, so the closure also captures too little.
      It compiles without the closure, or with `-Znext-solver=globally`.
    when: {solver: old}
    quirk: opaque-reference-pattern-ends-analysis
    match:
      - symptom: "rustc crashes: explicit deref of non-derefable type"
        features: &opaque-reference [defining scope, "& pattern on opaque"]
      - symptom: &unwrap "rustc crashes in mir_built: called `Option::unwrap()` on a `None` value"
        features: *opaque-reference
      - symptom: &no-upvar "rustc crashes in mir_built: could not resolve upvar: … + …"
        features: *opaque-reference
      - symptom: "rustc crashes in mir_built: deref projection of non-dereferenceable ty PlaceTy …"
        features: *opaque-reference
    reproducer:
      source: |
        fn f() -> impl Sized { let x = f(); let c = || { let &_ = x; }; &0u8 }
        fn main() {}
      shows: non-derefable type

  - id: opaque-pattern-not-captured
    title: What a closure's pattern takes from the function's own `impl Trait` type does not reach it
    verdict: compiler-bug
    harm: rejects valid code
    cause: own-opaque-type
    versions: {since: "1.73"}
    upstream: https://github.com/rust-lang/rust/issues/155151
    evidence: >-
      A binding is left uninitialised, as reported upstream. A pattern that tests the value crashes
      instead, as does one in a nested or async closure. All compile with `-Znext-solver=globally`.
    when: {solver: old}
    quirk: opaque-variant-not-read
    match:
      - {error: E0381, features: &opaque-pattern [defining scope, pattern on opaque]}
      - {error: E0382, features: *opaque-pattern}
      - {symptom: rustc rejects a harmless use beside a live closure, features: *opaque-pattern}
      - {symptom: rustc rejects a harmless use after a closure, features: *opaque-pattern}
      - {error: E0505, features: *opaque-pattern}
      - {error: E0507, features: *opaque-pattern}
      - {error: E0713, features: *opaque-pattern}
      - symptom: >-
          rustc crashes in coroutine_by_move_body_def_id: internal error: entered unreachable code:
          precise captures only through fields and derefs
        features: *opaque-pattern
      - {error: E0507, features: *opaque-reference}
      - {error: E0700, features: *opaque-reference}
      - {error: E0391, features: *opaque-pattern}
      - {error: E0700, features: *opaque-pattern}
      - {error: E0716, features: *opaque-pattern}
      - {symptom: *unwrap, features: *opaque-pattern}
      - {symptom: *no-upvar, features: *opaque-pattern}
      - {symptom: "rustc crashes: two identical projections: …", features: *opaque-pattern}
    reproducer:
      source: |
        fn f() -> impl Sized { let x = f(); let c = || { let (a,) = x; drop(a) }; (0u8,) }
        fn main() {}
      shows: isn't initialized

  - id: opaque-guarded-match-crash
    title: A `match` with a guard on the function's own `impl Trait` type crashes the borrow checker
    verdict: compiler-bug
    harm: crash
    cause: own-opaque-type
    versions: {since: "1.66"}
    upstream: https://github.com/rust-lang/rust/issues/134838
    evidence: >-
      No closure is needed, only two arms that test one field, one of them inside `|` or `@`. It
      compiles with `-Znext-solver=globally`.
    when: {solver: old}
    match:
      - symptom: "rustc crashes in mir_borrowck: mismatched projections in place_element_conflict: … and …"
        features: [defining scope]
      - symptom: "rustc crashes in mir_borrowck: mismatched projections in place_element_conflict: … and Deref"
        features: [defining scope]
      - symptom: "rustc crashes in mir_borrowck: mismatched projections in place_element_conflict: Deref and …"
        features: [defining scope]
    reproducer:
      source: |
        fn f() -> impl Sized {
            match (f(),) { ((true,) | _,) if true => {} ((true,),) => {} _ => {} }
            (true,)
        }
        fn main() {}
      shows: mismatched projections

  - id: lint-crash-opaque-pattern
    title: The migration lint crashes on a pattern that takes apart the function's own `impl Trait` type
    verdict: compiler-bug
    harm: crash
    cause: own-opaque-type
    versions: {since: "1.73"}
    upstream: https://github.com/rust-lang/rust/issues/126667
    evidence: The upstream report has the same shape, with another message and an unstable feature.
    when: {solver: old}
    match:
      - symptom: "rustc crashes in typeck: internal error: entered unreachable code"
        features: &opaque-lint [edition 2018, pattern on opaque]
      - {symptom: "rustc crashes in typeck_root: internal error: entered unreachable code", features: *opaque-lint}
      - {symptom: "rustc crashes in typeck: OpaqueCast unexpected because it isn't captured", features: *opaque-lint}
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        fn f() -> impl Sized { let x = f(); let c = || { let (a, _) = x; }; (String::new(), 0) }
        fn main() {}
      shows: entered unreachable code|OpaqueCast unexpected

  - id: lint-fears-own-opaque-type
    title: The migration lint assumes a destructor in the function's own `impl Trait` type
    verdict: accepted
    harm: needless warning
    cause: own-opaque-type
    versions: {since: "1.66"}
    evidence: >-
      The model goes by the hidden type, which has none that matters. To go by the bounds is
      cautious, not wrong.
    when: {solver: old}
    quirk: lint-fears-own-opaque-type
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        fn f() -> impl Sized { let x = (f(), f()); let c = || drop(x.0); String::new() }
        fn main() {}
      shows: will affect drop order

  - id: match-captures-whole-scrutinee
    title: A `match` that binds or tests any part of a place captures all of it
    verdict: compiler-bug
    harm: rejects valid code
    cause: whole-scrutinee
    versions: {before: "1.94"}
    upstream: https://github.com/rust-lang/rust/issues/137553
    evidence: So does a `let … else`. The same pattern in a plain `let` captures only `x.0`.
    quirk: match-reads-whole-scrutinee
    reproducer:
      source: |
        fn f(mut x: (u8, u8)) {
            let c = || match x { (first, _) => {} };
            x.1 = 0;
            c();
        }
        fn main() {}
      shows: because it is borrowed

  - id: length-captures-whole-scrutinee
    title: A `match` that tests the length of a slice in a place captures all of the place
    verdict: compiler-bug
    harm: rejects valid code
    cause: whole-scrutinee
    versions: {since: "1.71", before: "1.94"}
    upstream: https://github.com/rust-lang/rust/issues/137553
    evidence: A wider form of `match-captures-whole-scrutinee`. Before 1.71 it captures nothing.
    quirk: length-reads-whole-scrutinee
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        fn f(x: (&[u8], u8)) { let c = #[rustc_capture_analysis] || match x { ([], _) => {} _ => {} }; }
        fn main() {}
      shows: Min Capture x\[\]

  - id: empty-array-pattern-reads
    title: A `match` of an array behind a reference or in a field reads its length, and captures it
    verdict: compiler-bug
    harm: rejects valid code
    cause: whole-scrutinee
    versions: {since: "1.71", before: "1.72"}
    quirk: array-length-read
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        fn f(x: &[u8; 0]) { let c = #[rustc_capture_analysis] || match *x { [] => {} }; }
        fn main() {}
      shows: Min Capture x

  - id: let-pattern-reads-nothing
    title: What the pattern of a `let` tests is not captured
    verdict: compiler-bug
    harm: crash
    cause: test-not-captured
    versions: {before: "1.94"}
    upstream: https://github.com/rust-lang/rust/pull/138961
    evidence: >-
      Where the test is needed, MIR building then crashes. Where it is not, as for a range that
      covers its type, reading the place anyway was a deliberate change.
    quirk: patterns-read-nothing
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        fn f(x: u8) { let c = #[rustc_capture_analysis] || { let 0..=255 = x; }; }
        fn main() {}
      lacks: Min Capture x

  - id: own-non-exhaustive-enum
    title: Matching the only variant of the crate's own `#[non_exhaustive]` enum does not read it
    verdict: language-change
    versions: {before: "1.95"}
    upstream: https://github.com/rust-lang/rust/pull/150681
    evidence: The Reference now treats such an enum as having several variants in any crate.
    quirk: own-non-exhaustive-not-read
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        #[non_exhaustive] enum Open { Only }
        fn f(x: Open) { let c = #[rustc_capture_analysis] || match x { Open::Only => {} }; }
        fn main() {}
      lacks: Min Capture x

  - id: slice-length-not-captured
    title: A slice whose length a pattern reads is not captured
    verdict: compiler-bug
    harm: crash
    cause: test-not-captured
    versions: {before: "1.94"}
    upstream: https://github.com/rust-lang/rust/issues/111751
    evidence: MIR building then crashes, unless something else captures the slice.
    quirk: slice-length-not-read
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        fn f(x: &[u8]) { let c = #[rustc_capture_analysis] || { let ([] | _) = *x; }; }
        fn main() {}
      lacks: Min Capture x

  - id: aligned-packed-field
    title: A one-byte field of a packed struct is captured by itself
    verdict: language-change
    versions: {before: "1.74"}
    upstream: https://github.com/rust-lang/rust/pull/115315
    evidence: Changing a private field's alignment could change a program's drop order.
    quirk: aligned-packed-field-captured
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        #[repr(packed)] struct Flag(u8);
        fn f(x: Flag) { let c = #[rustc_capture_analysis] || x.0; }
        fn main() {}
      shows: Min Capture x\[\(0, 0\)\]

  - id: subslice-captured
    title: A subslice is captured, where the whole array or slice should be
    verdict: compiler-bug
    harm: crash
    cause: subslice
    versions: {before: "1.70"}
    evidence: Later stages cannot handle such a capture, and crash.
    quirk: subslice-captured
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        fn f(x: [u8; 2]) { let c = #[rustc_capture_analysis] || { let [_, rest @ ..] = x; }; }
        fn main() {}
      shows: Min Capture x\[Subslice\]

  - id: struct-update-async-crash
    title: Struct update syntax in an async closure crashes on a field whose type is an associated type
    verdict: compiler-bug
    harm: crash
    cause: struct-update
    versions: {since: "1.85"}
    evidence: >-
      The associated type holds a lifetime, as in `struct-update-moves-copy-field`, so the two
      probably have one cause. Where the field is `Copy`, the future takes it by value and the closure
      by `&`, which gives another crash or a borrow error.
    when: {solver: old}
    match:
      - symptom: "rustc crashes: broken MIR in … is not a subtype of …"
        features: &async-update [use.struct-update, associated type, async closure]
      - symptom: "rustc crashes: broken MIR in … equate_normalized_input_or_output: … failed with …"
        features: *async-update
      - {error: E0597, features: *async-update}
      - {error: E0507, features: *async-update}
      - {symptom: a closure is `Fn`, features: *async-update}
    reproducer:
      source: |
        trait Same { type Ty; }
        impl<T> Same for T { type Ty = T; }
        struct S(String, <(&'static u8,) as Same>::Ty);
        fn f(x: S) { let c = async || { S { ..x }; }; }
        fn main() {}
      shows: broken MIR

  - id: struct-update-crash
    title: Struct update syntax in a closure crashes on a field whose type is an associated type
    verdict: compiler-bug
    harm: crash
    cause: struct-update
    versions: {before: "1.96"}
    evidence: >-
      The field's type is not normalised, so the closure's MIR is ill-typed. What stumbles over that
      first depends on what else is done with the field.
    when: {solver: old}
    match:
      - symptom: "rustc crashes: broken MIR in … is not a subtype of …"
        features: &struct-update [use.struct-update, associated type]
      - {symptom: "rustc crashes: broken MIR in … at … does not have fields", features: *struct-update}
      - {symptom: "rustc crashes: broken MIR in … at … compare type …", features: *struct-update}
      - {symptom: "rustc crashes in mir_built: broken MIR in … at … does not have fields", features: *struct-update}
      - {symptom: "rustc crashes in mir_built: broken MIR in … at … compare type …", features: *struct-update}
      - {symptom: "rustc crashes in mir_const: unhandled type: …", features: *struct-update}
      - {symptom: "rustc crashes in mir_const: assertion failed: …", features: *struct-update}
      - symptom: "rustc crashes in mir_borrowck: End-user description not implemented for field access on …"
        features: *struct-update
      - {symptom: "rustc crashes in mir_built: assertion `left == right` failed", features: *struct-update}
      - {symptom: "rustc crashes in mir_built: cannot subslice non-array type: …", features: *struct-update}
      - {symptom: *unwrap, features: *struct-update}
      - symptom: "rustc crashes in mir_borrowck: When Place contains … its type shouldn't be …"
        features: *struct-update
      - {error: E0308, features: *struct-update}
      - {symptom: "rustc crashes in mir_borrowck: can't project out of …", features: *struct-update}
      - {symptom: "rustc crashes in mir_borrowck: … called on unexpected type …", features: *struct-update}
      - symptom: "rustc crashes in mir_drops_elaborated_and_const_checked: open drop from non-ADT …"
        features: *struct-update
      - symptom: "rustc crashes in unsafety_check_result: deref projection of non-dereferenceable ty PlaceTy …"
        features: *struct-update
      - symptom: "rustc crashes in mir_const: deref projection of non-dereferenceable ty PlaceTy …"
        features: *struct-update
      - {error: E0161, features: *struct-update}
      - {error: E0382, features: *struct-update}
      - {error: E0507, features: *struct-update}
      - {symptom: "rustc crashes in mir_built: unhandled type: …", features: *struct-update}
      - symptom: "rustc crashes in mir_built: deref projection of non-dereferenceable ty PlaceTy …"
        features: *struct-update
    reproducer:
      source: |
        trait Same { type Ty; }
        impl<T> Same for T { type Ty = T; }
        struct S { a: <u8 as Same>::Ty }
        fn f(x: S) { let c = || S { ..x }; }
        fn main() {}
      shows: broken MIR

  - id: struct-update-moves-copy-field
    title: Struct update syntax in a closure moves a `Copy` field whose type is an associated type
    verdict: compiler-bug
    harm: rejects valid code
    cause: struct-update
    evidence: >-
      Written as `T`, the same field is captured by `&`. A lifetime in the associated type has the
      same effect as the parameter. The migration lint then warns of traits that are not lost.
    when: {solver: old}
    quirk: struct-update-moves-associated-field
    match:
      - {error: E0525, features: [associated type, use.struct-update]}
      # In 2018 the closure takes the whole struct for that field, and in 2021 it does not.
      - {symptom: a migrated closure drops other values, features: [associated type, use.struct-update]}
    reproducer:
      source: |
        trait Same { type Ty; }
        impl<T> Same for T { type Ty = T; }
        struct S<T> { a: <T as Same>::Ty }
        fn call<R>(_: impl Fn() -> R) {}
        fn f<T: Copy>(x: S<T>) { let c = || S { ..x }; call(c) }
        fn main() {}
      shows: only implements `FnOnce`

  - id: struct-update-moves-through-outer-closure
    title: The `Copy` field that struct update syntax moves is moved into every closure around it too
    verdict: compiler-bug
    harm: rejects valid code
    cause: struct-update
    versions: {before: "1.96"}
    evidence: >-
      A wider form of `struct-update-moves-copy-field`: the capture keeps the type as it was written,
      so it never counts as `Copy`. A struct with a destructor is taken whole.
    when: {solver: old}
    quirk: struct-update-keeps-associated-type
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        trait Same { type Ty; }
        impl<T> Same for T { type Ty = T; }
        struct S<T>(<T as Same>::Ty);
        fn f<T: Copy>(x: S<T>) { let c = #[rustc_capture_analysis] || { let d = || S { ..x }; }; }
        fn main() {}
      shows: Min Capture x\[\(0, 0\)\] -> ByValue

  - id: struct-update-moves-any-associated-field
    title: Struct update syntax in a closure moves every field whose type is an associated type
    verdict: compiler-bug
    harm: rejects valid code
    cause: struct-update
    versions: {before: "1.69"}
    evidence: A wider form of `struct-update-moves-copy-field`, which needs no lifetime or parameter.
    quirk: struct-update-moves-any-associated-field
    reproducer:
      source: |
        #![feature(rustc_attrs, stmt_expr_attributes)]
        trait Same { type Ty; }
        impl<T> Same for T { type Ty = T; }
        struct S(<u8 as Same>::Ty);
        fn f(x: S) { let c = #[rustc_capture_analysis] || S { ..x }; }
        fn main() {}
      shows: Min Capture x\[\(0, 0\)\] -> ByValue

  - id: async-closure-unique-borrow
    title: An async closure that captures by unique borrow fails with a lifetime error
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.85"}
    evidence: >-
      A plain closure or an async block with the same body compiles, and so does the async closure
      if its capture is a plain `&mut`. In edition 2018, any write through a `&mut` is enough.
    match:
      - {error: lifetime may not live long enough, features: [async closure, mode.unique]}
    reproducer:
      source: |
        fn f(x: &mut Vec<u8>) { let c = async || { x.push(1); println!("{x:?}"); }; }
        fn main() {}
      shows: lifetime may not live long enough

  - id: async-move-reborrow-rejected
    title: An `async move` closure that reborrows a captured `&mut` fails with a lifetime error
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.85", before: "1.87"}
    match:
      - {error: lifetime may not live long enough, features: [async closure, move]}
    reproducer:
      source: |
        fn f(x: &mut u8) { let c = async move || { *x; }; }
        fn main() {}
      shows: lifetime may not live long enough

  - id: async-closure-guard-crash
    title: A `match` guard or a nested index on a captured place crashes an async closure
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.85", before: "1.87"}
    upstream: https://github.com/rust-lang/rust/issues/138501
    match:
      - symptom: >-
          rustc crashes in coroutine_by_move_body_def_id: There should be at least a single deref for
          an upvar local initialization, found …
        features: [async closure]
    reproducer:
      source: |
        fn f(x: u8) { let c = async || match x { 0 if true => {} _ => {} }; }
        fn main() {}
      shows: at least a single deref

  - id: indexed-array-wrong-mode
    title: An indexed array or slice is captured in the wrong mode, so that valid code is rejected
    verdict: compiler-bug
    harm: rejects valid code
    evidence: >-
      Capture analysis sees built-in indexing as a call of `Index` or `IndexMut`. A default binding
      mode or a cast that borrows mutably gets `Index`; a write through a raw pointer gets
      `IndexMut`. The same statements compile outside a closure.
    quirk: index-as-if-overloaded
    reproducer:
      source: |
        fn f(mut x: [&mut (u8,); 1]) { let mut c = || { let (first,) = x[0]; }; }
        fn main() {}
      shows: cannot borrow

  - id: lint-fix-reorders-captures
    title: The migration lint's own fix changes the order in which a closure drops its captures
    verdict: compiler-bug
    harm: drop order
    evidence: >-
      Captures are stored in order of first use. The suggested `let _ = &y;` goes first in the body,
      so `y` is now dropped before `x`.
    quirk: lint-fix-names-only-warned
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        struct Loud;
        impl Drop for Loud { fn drop(&mut self) {} }
        fn f(x: Loud, y: (Loud, u8)) { let c = move || { x; y.1; }; }
        fn main() {}
      shows: add a dummy let to cause `y` to be

  - id: lint-misses-nested-closure
    title: The migration lint misses a change of drop order that comes from a nested closure
    verdict: compiler-bug
    harm: drop order
    evidence: >-
      The lint works out the outer closure's 2021 captures from the inner one's 2018 captures. Here
      2021 leaves `x.0` behind, and drops it later. An async closure's future is such an inner one.
    quirk: lint-sees-inner-closure-unmigrated
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        struct Loud;
        impl Drop for Loud { fn drop(&mut self) {} }
        fn f(x: (Loud, Loud)) { let c = || { let inner = || { &x.0; }; x.1 }; }
        fn main() {}
      lacks: will affect drop order

  - id: lint-misses-new-borrow
    title: The migration lint is silent when a closure that owned a variable comes to borrow from it
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.56"}
    upstream: https://github.com/rust-lang/rust/issues/88114
    evidence: >-
      In 2018 the inner closure moves all of `x`, so the outer one owns it and can be returned. In
      2021 the inner one copies `x.0`, which the outer one only borrows: E0373. The upstream report
      is open, though its discussion decided against a fix. Adding `move` mends the program.
    quirk: lint-ignores-new-borrow
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        fn f(x: (u8, String)) -> impl FnOnce() -> u8 { || { let inner = move || x.0; inner() } }
        fn main() {}
      lacks: changes to closure capture

  - id: lint-crash-associated-type
    title: The migration lint crashes on a field whose type is an associated type
    verdict: compiler-bug
    harm: crash
    upstream: https://github.com/rust-lang/rust/issues/152205
    evidence: The upstream report has the same message and shape, in a program with other errors.
    match:
      - symptom: "rustc crashes in typeck: internal error: entered unreachable code"
        features: &associated-lint [edition 2018, associated type]
      - symptom: "rustc crashes in typeck_root: internal error: entered unreachable code"
        features: *associated-lint
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        trait Same { type Ty; }
        impl<T> Same for T { type Ty = T; }
        struct Loud;
        impl Drop for Loud { fn drop(&mut self) {} }
        struct S(<(Loud, Loud) as Same>::Ty);
        fn f(x: S) { let c = || x.0.0; }
        fn main() {}
      shows: entered unreachable code

  - id: slice-length-crash
    title: A slice pattern that reads only the length crashes MIR building
    verdict: compiler-bug
    harm: crash
    cause: test-not-captured
    versions: {before: "1.94"}
    upstream: https://github.com/rust-lang/rust/issues/111751
    evidence: The slice is not captured.
    match:
      - {symptom: *unwrap, features: [pattern.slice-length]}
      - symptom: &unwrap-error "rustc crashes: called `Result::unwrap()` on an `Err` value: PlaceBuilder …"
        features: [pattern.slice-length]
    reproducer:
      source: |
        fn f(x: &[u8]) { let c = || { let ([] | _) = x; }; }
        fn main() {}
      shows: on a `None` value|on an `Err` value

  - id: let-or-pattern-crash
    title: A `let` whose or-pattern has to test the value crashes MIR building
    verdict: compiler-bug
    harm: crash
    cause: test-not-captured
    versions: {before: "1.94"}
    upstream: https://github.com/rust-lang/rust/issues/138958
    evidence: >-
      What the pattern tests is not captured. In edition 2018, alternatives that bind are then taken
      for two captures of one place.
    match:
      - {symptom: *unwrap, features: [let pattern, or-pattern]}
      - symptom: *unwrap-error
        features: [let pattern, or-pattern]
      - symptom: "rustc crashes: two identical projections: …"
        features: [alternatives that bind, let pattern]
    reproducer:
      source: |
        fn f(x: bool) { let c = || { let (false | _) = x; }; }
        fn main() {}
      shows: on a `None` value|on an `Err` value

  - id: subslice-crash
    title: A closure that binds only a subslice crashes the compiler
    verdict: compiler-bug
    harm: crash
    cause: subslice
    versions: {before: "1.70"}
    match:
      - symptom: >-
          rustc crashes in symbols_for_closure_captures: Unexpected projection Subslice in captured place
        features: [subslice binding]
      - symptom: "rustc crashes in mir_built: Unexpected projection Subslice in captured place"
        features: [subslice binding]
    reproducer:
      source: |
        fn f(x: [u8; 2]) { let c = || { let [_, rest @ ..] = x; }; }
        fn main() {}
      shows: Unexpected projection Subslice

  - id: or-pattern-under-binding
    title: An or-pattern under `@` inside another or-pattern crashes match checking
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.57", before: "1.65"}
    evidence: No closure is needed.
    match:
      - symptom: "rustc crashes in check_match: trying to compare incompatible constructors Single and Or"
        features: ["@ pattern", or-pattern]
    reproducer:
      source: |
        fn f(x: ((),)) { if let (a | a @ (_ | _)) = x {} }
        fn main() {}
      shows: incompatible constructors

  - id: guard-rejects-packed-field
    title: A `match` that tests a packed field is rejected if it has a guard
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.62", before: "1.87"}
    evidence: >-
      No closure is needed. rust-lang/rust#144982 has the same error for a field that is bound.
    match:
      - {error: E0793, features: [packed]}
      - {error: unaligned_references, features: [packed]}
    reproducer:
      source: |
        #[repr(packed)] struct S(u8, u32);
        fn f(x: S) { match x { S(_, 0) if true => {} _ => {} } }
        fn main() {}
      shows: packed field is unaligned

  - id: lint-counts-box-and-arc
    title: The migration lint warns about the destructors of `Box` and `Arc`, which only free memory
    verdict: compiler-bug
    harm: needless warning
    versions: {before: "1.83"}
    upstream: https://github.com/rust-lang/rust/issues/93076
    evidence: The warning is needless but harmless. `Rc`, `Vec` and `String` do not get it.
    quirk: lint-counts-box-and-arc
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        fn f(x: (std::sync::Arc<u8>, u8)) { let c = move || x.1; }
        fn main() {}
      shows: will affect drop order

  - id: lint-fears-borrowing-closure
    title: The migration lint assumes a destructor in a closure that borrows
    verdict: accepted
    harm: needless warning
    cause: lint-inference
    versions: {since: "1.57", before: "1.83"}
    upstream: https://github.com/rust-lang/rust/issues/86868
    evidence: A wider form of `lint-fears-inferred-lifetime`, and as harmless.
    quirk: lint-fears-borrowing-closure
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        fn f(x: u8) { let c = || x; let d = move || { let _ = c; }; }
        fn main() {}
      shows: will affect drop order

  - id: lint-fix-inside-macro
    title: The migration lint's fix names a variable inside a macro, where it is out of scope
    upstream: https://github.com/rust-lang/rust/issues/88440
    verdict: compiler-bug
    harm: rejects valid code
    evidence: >-
      The closure is in a macro's definition, and the variable is the caller's. The suggested
      `let _ = &x;` goes into the definition, so the migrated program does not compile.
    match:
      - symptom: a migrated program does not compile (E0425)
        features: &fix-in-macro [edition 2018, macro definition]
      - symptom: a migrated program does not compile (E0424)
        features: *fix-in-macro
    reproducer:
      edition: 2018
      source: |
        #![warn(rust_2021_incompatible_closure_captures)]
        struct Loud;
        impl Drop for Loud { fn drop(&mut self) {} }
        macro_rules! make { ($a:ident) => { || { drop($a.0); } }; }
        fn f(x: (Loud, Loud)) { let c = make!(x); }
        fn main() {}
      shows: add a dummy let to cause `x` to be

  - id: alternatives-capture-twice
    title: A `let` whose alternatives bind the same field of two variants crashes in a closure
    verdict: compiler-bug
    harm: crash
    versions: {before: "1.70"}
    upstream: https://github.com/rust-lang/rust/issues/109188
    evidence: >-
      The upstream report has the same message for two variants, in a program with other errors.
      From 1.70, this program gives `let-or-pattern-crash`.
    match:
      - symptom: "rustc crashes in typeck: internal error: entered unreachable code: we captured two identical projections: capture1 = CapturedPlace … , capture2 = CapturedPlace …"
        features: [alternatives that bind, let pattern]
    reproducer:
      source: |
        enum E { A(u8), B(u8) }
        fn f(x: E) { let c = || { let (E::A(n) | E::B(n)) = x; }; }
        fn main() {}
      shows: two identical projections

  - id: async-closure-as-fn-crash
    title: Calling an async closure through `Fn` or `FnMut` crashes when its code is generated
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.80", before: "1.81"}
    evidence: Async closures were not yet stable. The closure must capture something.
    match:
      - symptom: "rustc crashes in mir_shims: assertion `left == right` failed"
        features: [async closure]
    reproducer:
      flags: [--emit=obj]
      source: |
        #![feature(async_closure)]
        fn call<R>(job: impl Fn() -> R) { job(); }
        fn main() { let x = 0u8; let c = async || { x; }; call(&c) }
      shows: left == right

  - id: async-closure-not-clone
    title: An async closure is never `Clone` or `Copy`, whatever it captures
    verdict: language-change
    versions: {since: "1.80", before: "1.82"}
    evidence: Async closures were not yet stable. They have had these traits since before they were.
    match:
      - {symptom: a closure lacks `Clone`, features: [async closure]}
      - {symptom: rustc rejects a closure that is `Clone`, features: [async closure]}
    reproducer:
      source: |
        #![feature(async_closure)]
        fn needs(_: impl Clone) {}
        fn main() { needs(async || {}) }
      shows: Clone` is not satisfied

  - id: early-async-move-reborrow-rejected
    title: Before they were stable, `async move` closures also failed to reborrow a captured `&mut`
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.80", before: "1.85"}
    evidence: This is `async-move-reborrow-rejected`, in the releases that need a feature gate.
    match:
      - {error: lifetime may not live long enough, features: [async closure, move]}
    reproducer:
      source: |
        #![feature(async_closure)]
        fn f(x: &mut u8) { let c = async move || { *x; }; }
        fn main() {}
      shows: lifetime may not live long enough
