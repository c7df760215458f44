# Known findings that need an unstable feature. docs/known-findings.md describes the format.
# Each `since` is the first of 1.85, 1.88, 1.93, 1.95, 1.96 and 1.97 that shows the bug.
format: 1
findings:
  - id: use-clones-early
    title: A plain closure that says `x.use` clones `x` when it is made, and not when it is called
    upstream: https://github.com/rust-lang/rust/issues/157141
    verdict: compiler-bug
    harm: wrong behaviour
    cause: dot-use-capture
    versions: {since: "1.88"}
    evidence: >-
      RFC 3680 has `.use` as an expression like a call of `clone`, and only a `use` closure as
      cloning when it is made. Where the place is behind a `Box` or a `&mut`, the closure takes that
      pointer, and valid code is rejected.
    quirk: dot-use-captures-by-use
    match:
      - symptom: calling a closure does not do what its body does in place
        features: [unstable .use]
      - symptom: "rustc crashes in mir_borrowck: index out of bounds: the len is … but the index is …"
        features: [unstable .use]
      - error: E0382
        features: [edition 2018, unstable .use]
      - symptom: "rustc crashes: broken MIR in … equate_normalized_input_or_output: … failed with …"
        features: [async closure, unstable .use]
      - error: E0597
        features: [async closure, unstable .use]
      - error: E0525
        features: [async closure, unstable .use]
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
    versions: {since: "1.85"}
    evidence: The feature is marked incomplete, and its conditions are not yet evaluated at all.
    quirk: guard-pattern-not-captured
    reproducer:
      source: |
        #![feature(guard_patterns, rustc_attrs, stmt_expr_attributes)]
        fn f(x: (u8,), y: bool) { let c = #[rustc_capture_analysis] || match x { (_ if y,) => {} _ => {} }; }
        fn main() {}
      lacks: Min Capture y

  - id: use-and-move-crash
    title: A closure that both says `x.use` and moves `x` crashes the compiler
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.88"}
    match:
      - symptom: "rustc crashes in typeck_root: Same capture can't be ByUse and ByValue at the same time"
        features: [unstable .use]
      - symptom: "rustc crashes in typeck_root: Same capture can't be ByUse and ByValue at the same time"
        features: [nested closure, unstable use closures]
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        fn f(x: std::rc::Rc<u8>) { let c = || { let y = x.use; x; }; }
        fn main() {}
      shows: ByUse and ByValue

  - id: use-in-async-closure-crash
    title: An async closure that says `x.use` crashes the compiler when it is called as `FnMut`
    verdict: compiler-bug
    harm: crash
    cause: dot-use-capture
    versions: {since: "1.88"}
    match:
      - symptom: "rustc crashes: field should be captured by immutable ref if we have an … instance, but it was: …"
        features: [async closure, unstable .use]
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        fn call<R>(mut c: impl FnMut() -> R) { c(); }
        fn main() { let x = std::rc::Rc::new(0); call(async || { let y = x.use; }); }
      flags: []
      shows: field should be captured by immutable ref

  - id: use-closure-borrow-crash
    title: A `use` closure that borrows its capture mutably crashes the borrow checker
    upstream: https://github.com/rust-lang/rust/issues/141952
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.88"}
    evidence: The closure is not inferred to be `FnMut`, and the error that follows cannot be worded.
    match:
      - symptom: "rustc crashes in mir_borrowck: index out of bounds: the len is … but the index is …"
        features: [unstable use closures]
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        fn f(mut x: std::rc::Rc<u8>) { let c = use || { &mut x; }; }
        fn main() {}
      shows: index out of bounds

  - id: use-closure-takes-unsized
    title: A `use` closure may capture an unsized value, which crashes the compiler later
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.88"}
    evidence: With `move`, or with no keyword, the capture gets error E0277.
    match:
      - symptom: "rustc crashes: encountered unexpected unsized field in layout of … TyAndLayout …"
        features: [unstable use closures]
    reproducer:
      source: |
        #![feature(ergonomic_clones, unsized_fn_params)]
        fn f(x: str) { let c = use || { x; }; }
        fn main() {}
      flags: [--emit=mir]
      shows: unexpected unsized field

  - id: use-closure-splits-drop-type
    title: A `use` closure tries to move a field out of a type that has a destructor
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.88"}
    evidence: A `move` closure takes the whole value instead.
    quirk: use-closure-splits-drop-type
    match:
      # The future of an `async use` closure around it moves that field, and so takes the whole.
      - symptom: rustc captures a shorter path
        features: &in-async-use [async closure, nested closure, truncate.drop, unstable use closures]
      - {error: E0509, features: *in-async-use}
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        struct S(String);
        impl Drop for S { fn drop(&mut self) {} }
        fn f(x: S) { let c = use || { &x.0; }; }
        fn main() {}
      shows: E0509

  - id: pin-reborrow-not-captured
    title: A closure that reborrows a pinned reference does not capture it as it must
    upstream: https://github.com/rust-lang/rust/issues/154782
    verdict: compiler-bug
    harm: rejects valid code
    cause: pin-reborrow
    versions: {since: "1.96"}
    evidence: Nothing that the closure uses after that is captured either.
    quirk: pinned-place-not-captured
    match:
      - symptom: "rustc crashes in mir_built: could not resolve upvar: … + …"
        features: [unstable pinned references]
      # A program that runs makes its pinned references in the closure.
      - symptom: rustc rejects a program that `runtime` derives from a valid one (E0507)
        features: [unstable pinned references]
    reproducer:
      source: |
        #![feature(pin_ergonomics)]
        fn poll(_: &pin mut u8) {}
        fn f(mut x: &pin mut u8) { let c = || { poll(x); }; }
        fn main() {}
      shows: could not resolve upvar

  - id: pin-deref-crash
    title: With `pin_ergonomics` on, any `.await` in an async block crashes the compiler
    upstream: https://github.com/rust-lang/rust/issues/156903
    verdict: compiler-bug
    harm: crash
    cause: pin-reborrow
    versions: {since: "1.96"}
    evidence: >-
      So does a pinned reference that is reborrowed or matched inside a closure. What async code
      moves or writes after an `.await` is not captured for that, and the error hides the crash.
    match:
      - {error: E0507, features: &async-pin [async closure, unstable pinned references]}
      - {error: E0594, features: *async-pin}
      - {error: E0596, features: *async-pin}
      - {error: E0507, features: &block-pin [async block, unstable pinned references]}
      - {error: E0594, features: *block-pin}
      - {error: E0596, features: *block-pin}
      - symptom: "rustc crashes: explicit deref of non-derefable type"
        features: [unstable pinned references]
    reproducer:
      source: |
        #![feature(pin_ergonomics)]
        fn f() { let c = async { std::future::ready(()).await; }; }
        fn main() {}
      shows: explicit deref of non-derefable type

  - id: pin-pattern-crash
    title: A `&pin const` pattern on a captured variable crashes MIR building
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.93"}
    match:
      - symptom: "rustc crashes in mir_built: called `Option::unwrap()` on a `None` value"
        features: [unstable pinned references]
    reproducer:
      source: |
        #![feature(pin_ergonomics)]
        fn f(x: &pin const u8) { let c = || match x { &pin const 0 => {} _ => {} }; }
        fn main() {}
      shows: on a `None` value

  - id: reborrow-trait-crash
    title: A closure that reborrows through the `Reborrow` trait crashes the compiler
    upstream: https://github.com/rust-lang/rust/issues/156339
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.97"}
    match:
      - symptom: "rustc crashes in typeck_root: internal error: entered unreachable code: Reborrow trait usage during adjustment walk"
        features: [unstable Reborrow]
    reproducer:
      source: |
        #![feature(reborrow)]
        struct Lease<'a>(&'a mut u8);
        impl<'a> std::marker::Reborrow for Lease<'a> {}
        fn f(x: Lease<'static>) { let c = || { let _: Lease<'_> = x; }; }
        fn main() {}
      shows: Reborrow trait usage

  - id: unsafe-binder-symbol-crash
    title: A function whose name holds an unsafe binder's type cannot be built
    upstream: https://github.com/rust-lang/rust/issues/154367
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.93"}
    evidence: It needs no closure. The feature is marked incomplete.
    match:
      - symptom: "rustc crashes in symbol_name: not yet implemented"
        features: [unstable unsafe binders]
    reproducer:
      source: |
        #![feature(unsafe_binders)]
        fn main() { size_of::<unsafe<'a> &'a u8>(); None::<unsafe<'a> &'a u8>.is_some(); }
      flags: []
      shows: not yet implemented

  - id: unsafe-binder-write-crash
    title: A write through `unwrap_binder!` crashes the borrow checker
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.88"}
    evidence: It needs no closure. The feature is marked incomplete.
    match:
      - symptom: "rustc crashes in mir_borrowck: not yet implemented"
        features: [unstable unsafe binders]
    reproducer:
      source: |
        #![feature(unsafe_binders)]
        use std::unsafe_binder::unwrap_binder;
        unsafe fn f(mut x: unsafe<'a> (&'a u8, u8)) {
            unwrap_binder!(x).1 = 1;
            let y = &unwrap_binder!(x).0;
        }
        fn main() {}
      shows: not yet implemented

  - id: guard-pattern-binds-nothing
    title: A variable that is bound inside a guard pattern is never initialised
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.96"}
    evidence: It needs no closure. The feature is marked incomplete.
    match:
      - error: E0381
        features: [unstable guard patterns]
    reproducer:
      source: |
        #![feature(guard_patterns)]
        fn f(x: (u8,)) -> u8 { match x { (y if true,) => y, _ => 0 } }
        fn main() {}
      shows: E0381

  - id: async-use-closure-borrows-itself
    title: The future of an `async use` closure that is `FnOnce` borrows what the closure copied
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.88"}
    evidence: >-
      With `async move` the future takes the copy, and the program compiles. The borrow also shows in
      the first pass of the capture analysis.
    match:
      - {error: E0597, features: &async-use [async closure, unstable use closures]}
      - {symptom: "rustc uses, in its first pass, a longer path", features: *async-use}
      - {symptom: "rustc uses, in its first pass, a place by `&mut`, not by `&`", features: *async-use}
      - {symptom: "rustc uses, in its first pass, a place by `&`, not by value", features: *async-use}
      - {symptom: "rustc uses, in its first pass, a place by `&mut`, not by value", features: *async-use}
      - {error: E0373, features: *async-use}
      - {error: E0700, features: *async-use}
      - {error: concrete type differs from previous defining opaque type use, features: *async-use}
      - {error: lifetime may not live long enough, features: *async-use}
      - symptom: "rustc crashes: broken MIR in … equate_normalized_input_or_output: … failed with …"
        features: [async closure, unstable use closures]
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        fn f(x: String, y: u8) { let c = async use || { x; y; }; }
        fn main() {}
      shows: E0597

  - id: reborrow-trait-borrows-holder
    title: A reborrow through the `Reborrow` trait cannot outlive the variable that it is taken from
    upstream: https://github.com/rust-lang/rust/issues/156310
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.97"}
    evidence: It needs no closure. The same program with a plain `&'static mut` compiles.
    match:
      - error: E0597
        features: [unstable Reborrow]
    reproducer:
      source: |
        #![feature(reborrow)]
        struct Lease<'a>(&'a mut u8);
        impl<'a> std::marker::Reborrow for Lease<'a> {}
        fn take(_: Lease<'static>) {}
        fn f(x: Lease<'static>) { take(x); }
        fn main() {}
      shows: E0597

  - id: use-closure-borrows-packed-field
    title: A `use` closure clones a field of a packed struct through an unaligned reference
    verdict: compiler-bug
    harm: rejects valid code
    versions: {since: "1.88"}
    evidence: The body only moves the field, which compiles in place and in a `move` closure.
    match:
      - error: E0793
        features: [packed, unstable use closures]
    reproducer:
      source: |
        #![feature(ergonomic_clones)]
        #[repr(packed)] struct S(std::rc::Rc<u8>);
        fn f(x: S) { let c = use || { x.0; }; }
        fn main() {}
      shows: E0793

  - id: deref-pattern-async-closure-crash
    title: A deref pattern under a guard crashes the compiler in an async closure
    verdict: compiler-bug
    harm: crash
    cause: guarded-deref-pattern
    versions: {since: "1.85"}
    match:
      - symptom: "rustc crashes in coroutine_by_move_body_def_id: There should be at least a single deref for an upvar local initialization, found …"
        features: [async closure, unstable deref patterns]
    reproducer:
      source: |
        #![feature(deref_patterns)]
        fn f(x: String) { let c = async || { match x { deref!(_) if true => {} _ => {} } }; }
        fn main() {}
      flags: [--emit=mir]
      shows: at least a single deref

  - id: unsafe-binder-drop-crash
    title: An unsafe binder beside a value with a destructor crashes MIR building in an async closure
    upstream: https://github.com/rust-lang/rust/issues/160270
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.88"}
    evidence: The upstream report is of a later nightly, and is probably the same bug.
    match:
      - symptom: "rustc crashes in mir_built: not yet implemented"
        features: [unstable unsafe binders]
    reproducer:
      source: |
        #![feature(unsafe_binders)]
        fn f() { let c = async |_: (unsafe<'a> (&'a u8, u8), Option<std::rc::Rc<u8>>)| {}; }
        fn main() {}
      shows: not yet implemented

  - id: opaque-box-pattern-crash
    title: A `box` pattern in a closure crashes on the function's own `impl Trait` type
    verdict: compiler-bug
    harm: crash
    cause: own-opaque-type
    versions: {since: "1.85"}
    when: {solver: old}
    match:
      - symptom: "rustc crashes in mir_built: called `Option::unwrap()` on a `None` value"
        features: &opaque-box [defining scope, unstable box patterns]
      - symptom: "rustc crashes: explicit deref of non-derefable type"
        features: *opaque-box
      - symptom: "rustc crashes in mir_built: could not resolve upvar: … + …"
        features: *opaque-box
      - error: E0507
        features: *opaque-box
    reproducer:
      source: |
        #![feature(box_patterns)]
        fn f() -> impl Sized { let x = f(); let c = || { let box (_,) = x; }; Box::new((0u8,)) }
        fn main() {}
      shows: explicit deref of non-derefable type|on a `None` value

  - id: opaque-box-pattern-drop-crash
    title: Borrowing through a `box` pattern on the function's own `impl Trait` type crashes the compiler
    verdict: compiler-bug
    harm: crash
    cause: own-opaque-type
    versions: {since: "1.80"}
    evidence: >-
      It needs no closure, and compiles with `-Znext-solver=globally`. rust-lang/rust#122904 reports
      the same panic for a `&` pattern.
    when: {solver: old}
    match:
      - symptom: "rustc crashes in mir_drops_elaborated_and_const_checked: index out of bounds: the len is … but the index is …"
        features: *opaque-box
    reproducer:
      source: |
        #![feature(box_patterns)]
        fn f() -> impl Sized { let mut x = f(); let box ref mut b = x; Box::new(String::new()) }
        fn main() {}
      flags: [--emit=mir]
      shows: index out of bounds

  - id: deref-pattern-after-guard-rejected
    title: A closure is rejected if a `match` has a guard before a deref pattern
    verdict: compiler-bug
    harm: rejects valid code
    cause: guarded-deref-pattern
    versions: {since: "1.88"}
    match:
      - error: E0381
        features: [guard before deref pattern]
    reproducer:
      source: |
        #![feature(deref_patterns)]
        fn f(x: Vec<u8>) { let c = || { match x { _ if true => {} [ref y @ ..] => {} } }; }
        fn main() {}
      shows: E0381

  - id: deref-pattern-borrow-outlives-arm
    title: In a closure, a deref pattern's borrow lasts into the guard of a later arm
    verdict: compiler-bug
    harm: rejects valid code
    cause: guarded-deref-pattern
    versions: {since: "1.88"}
    evidence: If the later arm uses its binding, the same `match` is rejected outside a closure too.
    match:
      - error: E0502
        features: [guard after deref pattern]
    reproducer:
      source: |
        #![feature(deref_patterns)]
        fn f(mut x: Vec<u8>) { let c = || { match x { [ref a] => {} ref mut b if true => {} _ => {} } }; }
        fn main() {}
      shows: E0502

  - id: unsafe-binder-async-closure-crash
    title: An async closure that unwraps a captured unsafe binder crashes the compiler
    verdict: compiler-bug
    harm: crash
    versions: {since: "1.93"}
    match:
      - symptom: "rustc crashes in coroutine_by_move_body_def_id: internal error: entered unreachable code: precise captures only through fields and derefs"
        features: [async closure, unstable unsafe binders]
    reproducer:
      source: |
        #![feature(unsafe_binders)]
        unsafe fn f(x: &mut unsafe<'a> (&'a u8,)) {
            let c = async move || { &std::unsafe_binder::unwrap_binder!(*x).0; };
        }
        fn main() {}
      flags: [--emit=mir]
      shows: precise captures only through fields and derefs

  - id: unsafe-binder-element-not-mutable
    title: A closure that writes through `unwrap_binder!` to an element borrows the slice by `&`
    verdict: compiler-bug
    harm: rejects valid code
    cause: indexed-array-wrong-mode
    versions: {since: "1.88"}
    match:
      - error: E0594
        features: [unstable unsafe binders, use.index-mut]
    reproducer:
      source: |
        #![feature(unsafe_binders)]
        unsafe fn f(x: &mut [unsafe<'a> (&'a u8, u8)]) {
            let c = || { std::unsafe_binder::unwrap_binder!(x[0]).1 = 1; };
        }
        fn main() {}
      shows: E0594
