# What harness is known to find, one entry a cause. docs/formats.md describes the format.
# A version range is only an outer bound: a cause holds while one of its reproducers still fails.
format: 1
findings:
  - id: closure-assumes-implied-bounds
    title: A closure may store a borrow that is too short, if its capture's type implies equal lifetimes
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/123312
    evidence: >-
      This safe program reads freed memory. It is a new way into a known hole: a closure's body
      assumes bounds that nothing checks where the closure is made (also rust-lang/rust#151637). The
      fields of `Slot` imply that its two lifetimes outlive each other. The same statements are
      rejected outside a closure, and so is the closure if it is called directly or passed to a
      function; through `&dyn Fn()` it runs. Polonius and the next trait solver accept it too. 1.88
      rejects it and 1.89 does not. The way has probably been open since rust-lang/rust#139668,
      which is about lifetimes that are equal; no bisection has confirmed that. #151637 was read
      only through its proposed fix, rust-lang/rust#153027, which was not tried on this program.
    versions: {since: "1.89"}
    features: [lifetimes that outlive each other, check lifetimes]
    reproducers:
      - source: |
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
        fails: accepted
        harm: unsound
        features: ["link: both ways", "first: &dyn"]
        counterpart:
          source: |
            #![allow(unused)]
            use std::cell::Cell;
            struct Slot<'p, 'q>(&'q &'p (), &'p Cell<&'q str>);
            fn store<'a: 'b, 'b>(x: Slot<'b, 'b>, short: &'a str) {
                let c = || { x.1.set(short); let whole = &x; };
                let call: &dyn Fn() = &c;
                call();
            }
            fn main() {}

  - id: closure-result-bound-not-proved
    title: A closure assumes the bounds of its result's type, and a blanket impl calls it without them
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/151637
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          struct Lasting<T: 'static>(T);
          trait Go { fn go(self); }
          impl<R, C: FnOnce() -> R> Go for C { fn go(self) { self(); } }
          fn store<T: std::fmt::Display>(short: T, out: &mut Vec<Box<dyn std::fmt::Display>>) {
              Go::go(|| { out.push(Box::new(short)); None::<Lasting<T>> });
          }
          fn main() {
              let mut out = vec![];
              store(String::from("freed at the end of this line").as_str(), &mut out);
              println!("{}", out[0]);
          }
        fails: accepted
        codes: [E0310]
        harm: unsound
        features: ["place: result", "finish: blanket impl"]
        counterpart:
          source: |
            struct Lasting<T: 'static>(T);
            trait Go { fn go(self); }
            impl<R, C: FnOnce() -> R> Go for C { fn go(self) { self(); } }
            fn store<T: std::fmt::Display + 'static>(short: T, out: &mut Vec<Box<dyn std::fmt::Display>>) {
                Go::go(|| { out.push(Box::new(short)); None::<Lasting<T>> });
            }
            fn main() {}

  - id: closure-pointer-loses-implied-bounds
    title: A closure that is coerced to a `fn` pointer loses the bounds that its signature implies
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/25860
    evidence: >-
      A way into the oldest known hole. rust-lang/rust#129021 closed it for a `fn` item that is cast
      to a pointer with no higher-ranked lifetime, and the nightly rejects that. It accepts the
      closure. No report of this form was found.
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          fn signed<C: for<'x> Fn(&'x str, Option<&'static &'x ()>) -> &'static str>(c: C) -> C { c }
          fn stretch(short: &str) -> &'static str {
              let c = signed(|short, _| short);
              let pointer: fn(_, _) -> _ = c;
              pointer(short, None)
          }
          fn main() {
              let kept = stretch(&String::from("freed at the end of this line"));
              println!("{}", kept);
          }
        fails: accepted
        codes: [E0521]
        harm: unsound
        features: ["first: fn pointer"]
        counterpart:
          source: |
            fn signed<C: for<'x> Fn(&'x str, Option<&'static &'x ()>) -> &'static str>(c: C) -> C { c }
            fn stretch(short: &'static str) -> &'static str {
                let c = signed(|short, _| short);
                let pointer: fn(_, _) -> _ = c;
                pointer(short, None)
            }
            fn main() {}
      - id: closure-pointer-shortens-implied-bound
        source: |
          fn within<'x, V: 'x>(_: *mut &'x (), _: V) {}
          fn f<'a, T>() {
              let c: for<'x> fn(*mut &'x (), T, &'x &'a u8) = |short, value, _| within(short, value);
          }
          fn main() {}
        fails: accepted
        codes: [E0309]
        features: [check signatures, signature that implies a bound, signature from pointer]
        counterpart:
          source: |
            fn within<'x, V: 'x>(_: *mut &'x (), _: V) {}
            fn f<'a, T: 'static>() {
                let c: for<'x> fn(*mut &'x (), T, &'x &'a u8) = |short, value, _| within(short, value);
            }
            fn main() {}

  - id: closure-signature-not-well-formed
    title: A closure's signature may have a type whose lifetimes do not meet its bounds
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/104478
    evidence: >-
      A `fn` item with the same signature is rejected. rust-lang/rust#151510 proposes to check the
      parameters, and rust-lang/rust#123312 shows the same of a result.
    features: [check signatures]
    reproducers:
      - source: |
          trait Lasting {}
          impl Lasting for &'static u8 {}
          struct Only<T: Lasting>(T);
          fn main() { let _p: for<'r> fn(Only<&'r u8>) = |_| {}; }
        fails: accepted
        codes: [E0308]
        counterpart:
          source: |
            trait Lasting {}
            impl Lasting for &'static u8 {}
            struct Only<T: Lasting>(T);
            fn main() { let _p: fn(Only<&'static u8>) = |_| {}; }

  - id: closure-needs-every-implied-bound
    title: A closure that needs one of two bounds that its signature implies is asked for more
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/104477
    evidence: >-
      A `fn` item with this signature and body is accepted. Here rustc asks for `'a: 'b`.
      rust-lang/rust#148329 mended a part of that report, and this form is left.
    features: [check signatures, signature that implies a bound]
    reproducers:
      - source: |
          fn within<'x, V: 'x>(_: *mut &'x (), _: V) {}
          fn f<'a, 'b>() {
              let c: &dyn for<'x> Fn(*mut &'x (), &'a mut u8, &'x (&'a mut u8, &'b u8)) =
                  &|short, value, _| within(short, value);
          }
          fn main() {}
        fails: rejected
        counterpart:
          source: |
            fn within<'x, V: 'x>(_: *mut &'x (), _: V) {}
            fn f<'a, 'b>() {
                let c: &dyn for<'x> Fn(*mut &'x (), &'a mut u8, &'x &'b u8) =
                    &|short, value, _| within(short, value);
            }
            fn main() {}
          codes: [E0521]

  - id: closure-outlives-its-signature
    title: A closure or a future counts as `'static` although the type that it gives is not
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/84366
    evidence: >-
      Only the captures count towards how long such a type lives, so a projection from it makes any
      type `'static`. rust-lang/rust#112905 is the same through `impl Trait` and `Any`, and
      rust-lang/rust#144442 through what a coroutine yields. A `fn` item is rejected.
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          trait Names { type Ty; }
          impl<R, C: FnOnce() -> Option<R>> Names for C { type Ty = R; }
          fn keep<C: Names + 'static>(_: C, short: C::Ty) -> Box<dyn AsRef<str>> where C::Ty: AsRef<str> { Box::new(short) }
          fn stretch<'a>(short: &'a str) -> Box<dyn AsRef<str>> { keep(|| None::<&'a str>, short) }
          fn main() {
              let kept = stretch(&String::from("freed at the end of this line"));
              println!("{}", kept.as_ref().as_ref());
          }
        fails: accepted
        codes: [E0521]
        harm: unsound
        features: ["source: mention", "place: result"]
        counterpart:
          source: |
            trait Names { type Ty; }
            impl<R, C: FnOnce() -> Option<R>> Names for C { type Ty = R; }
            fn keep<C: Names + 'static>(_: C, short: C::Ty) -> Box<dyn AsRef<str>> where C::Ty: AsRef<str> { Box::new(short) }
            fn stretch<'a: 'static>(short: &'a str) -> Box<dyn AsRef<str>> { keep(|| None::<&'a str>, short) }
            fn main() {}
      - source: |
          #![feature(coroutines, coroutine_trait, stmt_expr_attributes)]
          trait Names { type Ty; }
          impl<Y, C: std::ops::Coroutine<Yield = Option<Y>>> Names for C { type Ty = Y; }
          fn keep<C: Names + 'static>(_: C, short: C::Ty) -> Box<dyn AsRef<str>> where C::Ty: AsRef<str> { Box::new(short) }
          fn stretch<'a>(short: &'a str) -> Box<dyn AsRef<str>> { keep(#[coroutine] || { yield None::<&'a str>; }, short) }
          fn main() {
              let kept = stretch(&String::from("freed at the end of this line"));
              println!("{}", kept.as_ref().as_ref());
          }
        versions: {since: "1.80"}
        fails: accepted
        codes: [E0521]
        harm: unsound
        features: ["source: mention", "place: yield"]
        counterpart:
          source: |
            #![feature(coroutines, coroutine_trait, stmt_expr_attributes)]
            trait Names { type Ty; }
            impl<Y, C: std::ops::Coroutine<Yield = Option<Y>>> Names for C { type Ty = Y; }
            fn keep<C: Names + 'static>(_: C, short: C::Ty) -> Box<dyn AsRef<str>> where C::Ty: AsRef<str> { Box::new(short) }
            fn stretch<'a: 'static>(short: &'a str) -> Box<dyn AsRef<str>> { keep(#[coroutine] || { yield None::<&'a str>; }, short) }
            fn main() {}

  - id: packed-raw-pointer-write
    title: A write through a raw pointer in a packed struct borrows the struct mutably
    verdict: compiler-bug
    evidence: >-
      1.60 to 1.95 capture `x` by `&`, as they do without `packed`. From 1.96 it is `&mut`, so code
      that reads `x` beside the closure, or calls it as `Fn`, stops compiling.
    versions: {since: "1.96"}
    quirk: packed-hides-raw-pointer
    reproducers:
      - source: |
          #[repr(packed)] struct Handle(*mut u8);
          unsafe fn f(mut x: Handle) {
              let mut c = || *x.0 = 1;
              let r = &x;
              c();
          }
          fn main() {}
        fails: rejected
        codes: [E0502]
        counterpart:
          source: |
            #[repr(packed)] struct Handle(*mut u8);
            unsafe fn f(mut x: Handle) {
                let mut c = || x.0 = std::ptr::null_mut();
                let r = &x;
                c();
            }
            fn main() {}
          codes: [E0502]

  - id: next-solver-trusts-hidden-type
    title: With the next trait solver, a function assumes the bounds of the type that its `impl Trait` hides
    verdict: compiler-bug
    apart: no-closure
    upstream: https://github.com/rust-lang/rust/pull/160425
    evidence: >-
      No caller sees the hidden type, so nothing proves them. The default solver rejects this. It is
      rust-lang/trait-system-refactor-initiative#159.
    versions: {since: "1.81", before: "1.99"}
    when: {solver: next}
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          use std::fmt::Display;
          fn stretch<T: Display>(short: T) -> (impl Sized, Box<dyn Display>) { (None::<&'static T>, Box::new(short)) }
          fn main() {
              let kept = stretch(String::from("freed at the end of this line").as_str()).1;
              println!("{}", kept);
          }
        fails: accepted
        codes: [E0310]
        harm: unsound
        features: ["origin: returned by a function", "place: capture"]
        counterpart:
          source: |
            use std::fmt::Display;
            fn stretch<T: Display + 'static>(short: T) -> (impl Sized, Box<dyn Display>) { (None::<&'static T>, Box::new(short)) }
            fn main() {}
      - source: |
          #![forbid(unsafe_code)]
          use std::fmt::Display;
          fn store<T: Display>(short: T, out: &mut Vec<Box<dyn Display>>) -> impl Iterator<Item = &'static T> {
              out.push(Box::new(short));
              None::<&'static T>.into_iter()
          }
          fn main() {
              let mut out = vec![];
              fn hide<T: Display>(short: T, out: &mut Vec<Box<dyn Display>>) { store(short, out).count(); }
              hide(String::from("freed at the end of this line").as_str(), &mut out);
              println!("{}", out[0]);
          }
        fails: accepted
        codes: [E0310]
        harm: unsound
        features: ["origin: returned by a function", "place: yield"]
        counterpart:
          source: |
            use std::fmt::Display;
            fn store<T: Display + 'static>(short: T, out: &mut Vec<Box<dyn Display>>) -> impl Iterator<Item = &'static T> {
                out.push(Box::new(short));
                None::<&'static T>.into_iter()
            }
            fn main() {}

  - id: next-solver-failed-opaque-crash
    title: With the next trait solver, an `async fn` that holds an `impl Trait` with a lifetime error crashes
    verdict: compiler-bug
    apart: no-closure
    evidence: >-
      The crash follows the right error, and the default solver has none. The tracker has many
      reports of "Failed to normalize", but none of this form was found.
    versions: {since: "1.81", before: "1.98"}
    when: {solver: next}
    reproducers:
      - source: |
          trait Names { type Ty; }
          impl<C: Iterator> Names for C { type Ty = C::Item; }
          struct Held<C: Names>(C, C::Ty);
          fn make<U>() -> impl 'static + Iterator<Item = U> { None::<U>.into_iter() }
          async fn store<T>(short: T) { drop(Held(make::<T>(), short).1); }
          fn main() { store(0); }
        fails: crash
        codes: [E0310]
        features: ["parent: async fn", "route: Any"]
        counterpart:
          source: |
            fn make<U>() -> impl 'static + Iterator<Item = U> { None::<U>.into_iter() }
            fn main() {}
          fails: accepted
          codes: [E0310]

  - id: next-solver-moves-copy-closure
    title: With the next trait solver, a `Copy` closure that holds an `impl Copy` is moved, not borrowed
    verdict: compiler-bug
    evidence: >-
      The default solver accepts this, and both do if `x` is a parameter of type `impl Copy`. Where
      no bound is broken, the outer closure silently changes size.
    versions: {since: "1.78", before: "1.98"}
    when: {solver: next}
    features: [captured closure holds opaque]
    quirk: closure-holding-opaque-not-copy
    also: [differs]
    reproducers:
      - source: |
          fn make() -> impl Copy {}
          fn call(_: impl Fn()) {}
          fn f() { let x = make(); let inner = move || { x; }; let outer = || { inner; }; call(outer) }
          fn main() {}
        fails: rejected
        codes: [E0525]
        counterpart:
          source: |
            fn make() -> impl Sized {}
            fn call(_: impl Fn()) {}
            fn f() { let x = make(); let inner = move || { x; }; let outer = || { inner; }; call(outer) }
            fn main() {}
          codes: [E0525]
      - id: next-solver-copy-closure-crash
        title: With the next trait solver, rustc crashes on nested async closures that hold such a closure
        versions: {since: "1.85", before: "1.98"}
        source: |
          fn make() -> impl Copy {}
          fn f(y: String) {
              let x = make();
              let inner = move || { x; };
              let outer = async || { let c = async || { inner; y; }; c().await };
          }
          fn main() {}
        fails: crash

  - id: lint-misses-copied-field
    title: The migration lint is silent when a `move` closure copies a field out of a `Drop` type
    verdict: compiler-bug
    evidence: >-
      In 2018 the closure owns `x` and drops it; in 2021 it owns a copy of `x.0`, and `x` is dropped
      later. The lint does warn if `x` merely contains a `Drop` type.
    quirk: lint-overlooks-own-destructor
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
          static LAST: AtomicU8 = AtomicU8::new(0);
          struct Loud(u8);
          impl Drop for Loud { fn drop(&mut self) { LAST.store(self.0, SeqCst) } }
          fn f(x: Loud) { let c = move || x.0; drop(c); assert_eq!(LAST.load(SeqCst), 1); }
          fn main() { f(Loud(1)) }
        edition: 2018
        flags: []
        fails: migrated run

  - id: let-needs-whole-packed-struct
    title: A `let` of a packed struct's field, in a closure, is rejected if another field has been moved
    verdict: compiler-bug
    evidence: >-
      Only `x.0` is captured. The program compiles with `drop(x.0)` for the `let`, without `packed`,
      or without the closure. rust-lang/reference#2140 is about other places that a closure needs
      without capturing them, and has this program without `packed` as the one that works.
    quirk: let-needs-whole-packed-struct
    reproducers:
      - source: |
          #[repr(packed)] struct Pair(String, String);
          fn f(x: Pair) { drop(x.1); let c = || { let first = x.0; }; }
          fn main() {}
        fails: rejected
        codes: [E0382]
        counterpart:
          source: |
            #[repr(packed)] struct Pair(String, String);
            fn f(x: Pair) { drop(x.0); let c = || { let first = x.0; }; }
            fn main() {}
          codes: [E0382]

  - id: lint-inference
    title: The migration lint assumes a destructor in a type that is not fully inferred
    verdict: accepted
    upstream: https://github.com/rust-lang/rust/issues/86868
    reproducers:
      - id: lint-fears-inferred-lifetime
        title: The migration lint assumes a destructor in a local variable whose type has a lifetime
        evidence: >-
          The warning is needless but harmless: this type is `Copy`. There is none for the parameter
          itself, or for an `Option<&'static u8>`. It is deliberate: rustc answers with caution for
          a type that is not fully inferred (see also rust-lang/rust#145181).
        versions: {since: "1.57"}
        quirk: lint-fears-inferred-lifetime
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn f(y: Option<&u8>) { let x = y; let c = move || { let _ = x; }; }
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn f(y: Option<Loud>) { let x = y; let c = move || { let _ = x; }; }
            fn main() {}
      - id: lint-fears-borrowing-closure
        title: The migration lint assumes a destructor in a closure that borrows
        evidence: A wider form of `lint-fears-inferred-lifetime`, and as harmless.
        versions: {since: "1.57", before: "1.83"}
        quirk: lint-fears-borrowing-closure
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn f(x: u8) { let c = || x; let d = move || { let _ = c; }; }
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn f(x: Loud) { let c = move || { &x; }; let d = move || { let _ = c; }; }
            fn main() {}
      - title: The lint assumes a destructor in a field whose type is an associated type with such a lifetime
        evidence: There is no warning with `&'static u8`, or if the field's type is written as `T`.
        versions: {since: "1.57"}
        features: [migration lint, associated type]
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S<T>(<T as Same>::Ty, String);
          fn f() { let x: S<&u8> = S(&0, String::new()); let c = || { x.1; }; }
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            trait Same { type Ty; }
            impl<T> Same for T { type Ty = T; }
            struct S<T>(<T as Same>::Ty, String);
            fn f() { let x: S<Loud> = S(Loud, String::new()); let c = || { x.1; }; }
            fn main() {}
      - title: The lint assumes a destructor in a closure's parameter whose type has a lifetime
        evidence: There is no warning if `F` is a `fn` item.
        versions: {since: "1.57"}
        features: [migration lint, function as a closure]
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          const F: fn((String, String, &mut u8)) = |x: (String, String, &mut u8)| {
              let c = move || { let _ = x.1; };
          };
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            const F: fn((Loud, String, &mut u8)) = |x: (Loud, String, &mut u8)| {
                let c = move || { let _ = x.1; };
            };
            fn main() {}
      - title: With the next trait solver, the lint assumes a destructor in a closure that captures an `impl Trait`
        evidence: The default solver gives no warning, and neither does for a plain reference to `x`.
        versions: {since: "1.85", before: "1.98"}
        when: {solver: next}
        features: [migration lint, abstract type]
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn make() -> impl Sized {}
          fn f() { let x = make(); let c = || { &x; }; let d = move || { let _ = c; }; }
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn make() -> impl Sized { Loud }
            fn f() { let x = make(); let c = move || { &x; }; let d = move || { let _ = c; }; }
            fn main() {}

  - id: own-opaque-type
    title: A function's own `impl Trait` type is mishandled where the function takes it apart
    verdict: compiler-bug
    when: {solver: old}
    features: [defining scope]
    also: [differs]
    reproducers:
      - id: opaque-struct-update-crash
        title: Struct update syntax in a closure crashes on the function's own `impl Trait` type
        upstream: https://github.com/rust-lang/rust/issues/134838
        evidence: >-
          It compiles with `-Znext-solver=globally`. Without the closure it crashes later, in MIR
          building. After another closure's dump it does not crash, but captures none of the base.
        versions: {since: "1.61"}
        source: |
          struct S(u8);
          fn f() -> impl Sized { let x = f(); let c = || S { ..x }; S(0) }
          fn main() {}
        fails: crash
      - id: opaque-reference-pattern-crash
        title: A `&` pattern in a closure crashes on the function's own `impl Trait` type
        upstream: https://github.com/rust-lang/rust/issues/134838
        evidence: >-
          The dump shows no use that comes after the pattern, so the closure also captures too
          little. It compiles without the closure, or with `-Znext-solver=globally`.
        versions: {since: "1.80"}
        source: |
          fn f() -> impl Sized { let x = f(); let c = || { let &_ = x; }; &0u8 }
          fn main() {}
        fails: crash
      - id: opaque-pattern-not-captured
        title: What a closure's pattern takes from the function's own `impl Trait` type does not reach it
        upstream: https://github.com/rust-lang/rust/issues/155151
        evidence: >-
          A binding is left uninitialised, as reported upstream. A pattern that tests the value
          crashes instead, as does one in a nested or async closure. All compile with
          `-Znext-solver=globally`.
        versions: {since: "1.73"}
        source: |
          fn f() -> impl Sized { let x = f(); let c = || { let (a,) = x; drop(a) }; (0u8,) }
          fn main() {}
        fails: rejected
        codes: [E0381]
        counterpart:
          source: |
            fn f() -> impl Sized { let x = f(); let c = || { let (a,): (u8,); drop(a) }; (0u8,) }
            fn main() {}
          codes: [E0381]
      - id: opaque-guarded-match-crash
        title: A `match` with a guard on the function's own `impl Trait` type crashes the borrow checker
        upstream: https://github.com/rust-lang/rust/issues/134838
        evidence: >-
          No closure is needed, only two arms that test one field, one of them inside `|` or `@`. It
          compiles with `-Znext-solver=globally`.
        versions: {since: "1.66"}
        source: |
          fn f() -> impl Sized {
              match (f(),) { ((true,) | _,) if true => {} ((true,),) => {} _ => {} }
              (true,)
          }
          fn main() {}
        fails: crash
      - id: lint-crash-opaque-pattern
        title: The migration lint crashes on a pattern that takes apart the function's own `impl Trait` type
        upstream: https://github.com/rust-lang/rust/issues/126667
        evidence: >-
          The upstream report has the same shape, with another message and an unstable feature.
        versions: {since: "1.73"}
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn f() -> impl Sized { let x = f(); let c = || { let (a, _) = x; }; (String::new(), 0) }
          fn main() {}
        edition: 2018
        fails: crash
      - id: lint-fears-own-opaque-type
        title: The migration lint assumes a destructor in the function's own `impl Trait` type
        verdict: accepted
        evidence: >-
          The model goes by the hidden type, which has none that matters. To go by the bounds is
          cautious, not wrong.
        versions: {since: "1.66"}
        quirk: lint-fears-own-opaque-type
        source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn f() -> impl Sized { let x = f(); let c = move || { let _ = x; }; String::new() }
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn f() -> impl Sized { let x = f(); let c = move || { let _ = x; }; Loud }
            fn main() {}
      - id: opaque-box-pattern-crash
        title: A `box` pattern in a closure crashes on the function's own `impl Trait` type
        versions: {since: "1.85"}
        source: |
          #![feature(box_patterns)]
          fn f() -> impl Sized { let x = f(); let c = || { let box (_,) = x; }; Box::new((0u8,)) }
          fn main() {}
        fails: crash
      - id: opaque-box-pattern-drop-crash
        title: Borrowing through a `box` pattern on the function's own `impl Trait` type crashes the compiler
        evidence: >-
          It needs no closure, and compiles with `-Znext-solver=globally`. rust-lang/rust#122904
          reports the same panic for a `&` pattern.
        versions: {since: "1.80"}
        source: |
          #![feature(box_patterns)]
          fn f() -> impl Sized { let mut x = f(); let box ref mut b = x; Box::new(String::new()) }
          fn main() {}
        flags: [--emit=mir]
        fails: crash

  - id: borrowed-closure-in-repeat-count
    title: Inside a closure, an array's repeat count may not borrow another closure
    verdict: compiler-bug
    evidence: >-
      1.98 accepts this. The error is "constant expression depends on a generic parameter", though
      the program has none. There is no error without the outer closure, or without the borrow.
    versions: {since: "1.99"}
    features: [closure in a repeat count]
    reproducers:
      - source: |
          fn main() { let c = || [0u8; (&|| (), 1).1]; }
        when: {solver: old}
        fails: rejected
        counterpart:
          source: |
            fn f<const N: usize>() { let c = || [0u8; N + 1]; }
            fn main() {}
      - source: |
          fn main() { let c = || [0u8; (&|| (), 1).1]; }
        when: {solver: next}
        fails: rejected
        codes: [E0282]
        counterpart:
          source: |
            fn f<const N: usize>() { let c = || [0u8; N + 1]; }
            fn main() {}

  - id: whole-scrutinee
    title: A `match` captures more of a place than its patterns need
    verdict: compiler-bug
    reproducers:
      - id: match-captures-whole-scrutinee
        title: A `match` that binds or tests any part of a place captures all of it
        upstream: https://github.com/rust-lang/rust/issues/137553
        evidence: So does a `let … else`. The same pattern in a plain `let` captures only `x.0`.
        versions: {before: "1.94"}
        quirk: match-reads-whole-scrutinee
        source: |
          fn f(mut x: (u8, u8)) {
              let c = || match x { (first, _) => {} };
              x.1 = 0;
              c();
          }
          fn main() {}
        fails: rejected
        codes: [E0506]
        counterpart:
          source: |
            fn f(mut x: (u8, u8)) {
                let c = || match x { (first, _) => {} };
                x.0 = 0;
                c();
            }
            fn main() {}
          codes: [E0506]
      - id: length-captures-whole-scrutinee
        title: A `match` that tests the length of a slice in a place captures all of the place
        upstream: https://github.com/rust-lang/rust/issues/137553
        evidence: A wider form of `match-captures-whole-scrutinee`. Before 1.71 it captures nothing.
        versions: {since: "1.71", before: "1.94"}
        quirk: length-reads-whole-scrutinee
        source: |
          fn f(mut x: (&[u8], u8)) { let c = || match x { ([], _) => {} _ => {} }; x.1 = 0; c(); }
          fn main() {}
        fails: rejected
        codes: [E0506]
        counterpart:
          source: |
            fn f(mut x: (&[u8], u8)) { let c = || match x { ([], 0) => {} _ => {} }; x.1 = 0; c(); }
            fn main() {}
          codes: [E0506]
      - id: empty-array-pattern-reads
        title: A `match` of an array behind a reference or in a field reads its length, and captures it
        versions: {since: "1.71", before: "1.72"}
        quirk: array-length-read
        source: |
          fn f(x: &mut [u8; 0]) { let c = || match *x { [] => {} }; *x = []; c(); }
          fn main() {}
        fails: rejected
        codes: [E0506]
        counterpart:
          source: |
            fn f(x: &mut [u8; 0]) { let c = || match *x { ref all @ [] => {} }; *x = []; c(); }
            fn main() {}
          codes: [E0506]

  - id: test-not-captured
    title: What a pattern tests is not captured, which crashes MIR building
    verdict: compiler-bug
    versions: {before: "1.94"}
    also: [differs, rejects]
    reproducers:
      - id: let-pattern-reads-nothing
        title: What the pattern of a `let` tests is not captured
        upstream: https://github.com/rust-lang/rust/pull/138961
        evidence: >-
          Where the test is needed, MIR building then crashes. Where it is not, as for a range that
          covers its type, reading the place anyway was a deliberate change.
        quirk: patterns-read-nothing
        source: |
          fn f(x: Option<u8>) { let c = || { let (Some(_) | None) = x; }; }
          fn main() {}
        fails: crash
      - id: slice-length-not-captured
        title: A slice whose length a pattern reads is not captured
        upstream: https://github.com/rust-lang/rust/issues/111751
        evidence: MIR building then crashes, unless something else captures the slice.
        quirk: slice-length-not-read
        source: |
          fn f(x: &[u8]) { let c = || { let ([] | _) = *x; }; }
          fn main() {}
        fails: crash
      - id: slice-length-crash
        title: A slice pattern that reads only the length crashes MIR building
        upstream: https://github.com/rust-lang/rust/issues/111751
        evidence: The slice is not captured.
        features: [pattern.slice-length]
        source: |
          fn f(x: &[u8]) { let c = || { let ([] | _) = x; }; }
          fn main() {}
        fails: crash
      - id: let-or-pattern-crash
        title: A `let` whose or-pattern has to test the value crashes MIR building
        upstream: https://github.com/rust-lang/rust/issues/138958
        evidence: >-
          What the pattern tests is not captured. In edition 2018, alternatives that bind are then
          taken for two captures of one place.
        features: [let pattern, or-pattern]
        source: |
          fn f(x: bool) { let c = || { let (false | _) = x; }; }
          fn main() {}
        fails: crash

  - id: own-non-exhaustive-enum
    title: Matching the only variant of the crate's own `#[non_exhaustive]` enum does not read it
    verdict: language-change
    upstream: https://github.com/rust-lang/rust/pull/150681
    evidence: The Reference now treats such an enum as having several variants in any crate.
    versions: {before: "1.95"}
    quirk: own-non-exhaustive-not-read
    reproducers:
      - source: |
          #[non_exhaustive] enum Open { Only }
          fn f(x: Open) { let c = || match x { Open::Only => {} }; drop(x); c(); }
          fn main() {}
        fails: accepted
        codes: [E0505]
        counterpart:
          source: |
            enum Open { Only }
            fn f(x: Open) { let c = || match x { Open::Only => {} }; drop(x); c(); }
            fn main() {}

  - id: aligned-packed-field
    title: A one-byte field of a packed struct is captured by itself
    verdict: language-change
    upstream: https://github.com/rust-lang/rust/pull/115315
    evidence: Changing a private field's alignment could change a program's drop order.
    versions: {before: "1.74"}
    quirk: aligned-packed-field-captured
    reproducers:
      - source: |
          #[repr(packed)] struct Flags(u8, u8);
          fn f(mut x: Flags) { let c = || x.0; x.1 = 0; c(); }
          fn main() {}
        fails: accepted
        codes: [E0506]
        counterpart:
          source: |
            struct Flags(u8, u8);
            fn f(mut x: Flags) { let c = || x.0; x.1 = 0; c(); }
            fn main() {}

  - id: subslice
    title: A subslice is captured by itself, which crashes the compiler
    verdict: compiler-bug
    versions: {before: "1.70"}
    features: [subslice binding]
    also: [differs, rejects]
    reproducers:
      - id: subslice-captured
        title: A subslice is captured, where the whole array or slice should be
        evidence: Later stages cannot handle such a capture, and crash.
        quirk: subslice-captured
        source: |
          fn f(x: [String; 2]) { let c = || { let [_, ref rest @ ..] = x; }; }
          fn main() {}
        fails: crash
      - id: subslice-crash
        title: A closure that binds only a subslice crashes the compiler
        source: |
          fn f(x: [u8; 2]) { let c = || { let [_, rest @ ..] = x; }; }
          fn main() {}
        fails: crash

  - id: struct-update
    title: Struct update syntax in a closure mishandles a field whose type is an associated type
    verdict: compiler-bug
    features: [struct update, associated type]
    also: [differs, misbehaves]
    reproducers:
      - id: struct-update-async-crash
        title: Struct update syntax in an async closure crashes on a field whose type is an associated type
        evidence: >-
          The associated type holds a lifetime, as in `struct-update-moves-copy-field`, so the two
          probably have one cause. Where the field is `Copy`, the future takes it by value and the
          closure by `&`, which gives another crash or a borrow error.
        versions: {since: "1.85"}
        when: {solver: old}
        source: |
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S(String, <(&'static u8,) as Same>::Ty);
          fn f(x: S) { let c = async || { S { ..x }; }; }
          fn main() {}
        fails: crash
      - id: struct-update-crash
        title: Struct update syntax in a closure crashes on a field whose type is an associated type
        evidence: >-
          The field's type is not normalised, so the closure's MIR is ill-typed. What stumbles over
          that first depends on what else is done with the field.
        versions: {before: "1.96"}
        when: {solver: old}
        source: |
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S { a: <u8 as Same>::Ty }
          fn f(x: S) { let c = || S { ..x }; }
          fn main() {}
        fails: crash
      - id: struct-update-moves-copy-field
        title: Struct update syntax in a closure moves a `Copy` field whose type is an associated type
        evidence: >-
          Written as `T`, the same field is captured by `&`. A lifetime in the associated type has
          the same effect as the parameter. The migration lint then warns of traits that are not
          lost.
        when: {solver: old}
        source: |
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S<T> { a: <T as Same>::Ty }
          fn call<R>(_: impl Fn() -> R) {}
          fn f<T: Copy>(x: S<T>) { let c = || S { ..x }; call(c) }
          fn main() {}
        fails: rejected
        codes: [E0525]
        counterpart:
          source: |
            trait Same { type Ty; }
            impl<T> Same for T { type Ty = T; }
            struct S<T> { a: <T as Same>::Ty }
            fn call<R>(_: impl Fn() -> R) {}
            fn f<T>(x: S<T>) { let c = || S { ..x }; call(c) }
            fn main() {}
          codes: [E0525]
      - id: struct-update-moves-through-outer-closure
        title: The `Copy` field that struct update syntax moves is moved into every closure around it too
        evidence: >-
          A wider form of `struct-update-moves-copy-field`: the capture keeps the type as it was
          written, so it never counts as `Copy`. A struct with a destructor is taken whole.
        versions: {before: "1.96"}
        when: {solver: old}
        source: |
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S<T>(<T as Same>::Ty);
          fn call<R>(_: impl Fn() -> R) {}
          fn f<T: Copy>(x: S<T>) { let c = || { let d = || S { ..x }; }; call(c) }
          fn main() {}
        fails: rejected
        codes: [E0525]
        counterpart:
          source: |
            trait Same { type Ty; }
            impl<T> Same for T { type Ty = T; }
            struct S<T>(<T as Same>::Ty);
            fn call<R>(_: impl Fn() -> R) {}
            fn f<T>(x: S<T>) { let c = || { let d = || S { ..x }; }; call(c) }
            fn main() {}
          codes: [E0525]
      - id: struct-update-moves-any-associated-field
        title: Struct update syntax in a closure moves every field whose type is an associated type
        evidence: >-
          A wider form of `struct-update-moves-copy-field`, which needs no lifetime or parameter.
        versions: {before: "1.69"}
        source: |
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S(<u8 as Same>::Ty);
          fn call<R>(_: impl Fn() -> R) {}
          fn f(x: S) { let c = || S { ..x }; call(c) }
          fn main() {}
        fails: rejected
        codes: [E0525]
        counterpart:
          source: |
            trait Same { type Ty; }
            impl<T> Same for T { type Ty = T; }
            struct S(<String as Same>::Ty);
            fn call<R>(_: impl Fn() -> R) {}
            fn f(x: S) { let c = || S { ..x }; call(c) }
            fn main() {}
          codes: [E0525]
      - title: An `async move` closure is `Fn`, though its future should borrow such a field from it
        evidence: Written as `&'static u8`, the same field gets the program rejected.
        versions: {since: "1.96"}
        when: {solver: old}
        source: |
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct S(<&'static u8 as Same>::Ty);
          fn call<R>(_: impl Fn() -> R) {}
          fn f(x: S) { let c = async move || { S { ..x }; }; call(c) }
          fn main() {}
        fails: accepted
        counterpart:
          source: |
            struct S(&'static u8);
            fn call(_: impl AsyncFn()) {}
            fn f(x: S) { let c = async move || { S { ..x }; }; call(c) }
            fn main() {}

  - id: async-closure-unique-borrow
    title: An async closure that captures by unique borrow fails with a lifetime error
    verdict: compiler-bug
    evidence: >-
      A plain closure or an async block with the same body compiles, and so does the async closure
      if its capture is a plain `&mut`. In edition 2018, any write through a `&mut` is enough.
    versions: {since: "1.85"}
    features: [async closure, mode.unique]
    reproducers:
      - source: |
          fn f(x: &mut Vec<u8>) { let c = async || { x.push(1); println!("{x:?}"); }; }
          fn main() {}
        fails: rejected
        features: ["kind: async closure", "storing: assignment"]
        counterpart:
          source: |
            fn f(x: &mut Vec<u8>) { let c = async || { x.push(1); let y: &'static Vec<u8> = x; }; }
            fn main() {}
          codes: [E0521]

  - id: async-move-reborrow-rejected
    title: An `async move` closure that reborrows a captured `&mut` fails with a lifetime error
    verdict: compiler-bug
    features: [async closure, move]
    reproducers:
      - versions: {since: "1.85", before: "1.87"}
        source: |
          fn f(x: &mut u8) { let c = async move || { *x; }; }
          fn main() {}
        fails: rejected
        counterpart:
          source: |
            fn f(x: &mut u8) { let c = async move || { let y: &'static u8 = x; }; }
            fn main() {}
          codes: [E0521]
      - id: early-async-move-reborrow-rejected
        title: Before they were stable, `async move` closures also failed to reborrow a captured `&mut`
        evidence: It is the same program, in the releases that need a feature gate.
        versions: {since: "1.80", before: "1.85"}
        source: |
          #![feature(async_closure)]
          fn f(x: &mut u8) { let c = async move || { *x; }; }
          fn main() {}
        fails: rejected
        counterpart:
          source: |
            #![feature(async_closure)]
            fn f(x: &mut u8) { let c = async move || { let y: &'static u8 = x; }; }
            fn main() {}
          codes: [E0521]

  - id: async-closure-guard-crash
    title: A `match` guard or a nested index on a captured place crashes an async closure
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/138501
    versions: {since: "1.85", before: "1.87"}
    features: [async closure]
    reproducers:
      - source: |
          fn f(x: u8) { let c = async || match x { 0 if true => {} _ => {} }; }
          fn main() {}
        fails: crash

  - id: indexed-array-wrong-mode
    title: An indexed array or slice is captured in the wrong mode, so that valid code is rejected
    verdict: compiler-bug
    evidence: >-
      Capture analysis sees built-in indexing as a call of `Index` or `IndexMut`. A default binding
      mode or a cast that borrows mutably gets `Index`; a write through a raw pointer gets
      `IndexMut`. The same statements compile outside a closure.
    reproducers:
      - quirk: index-as-if-overloaded
        source: |
          fn f(mut x: [&mut (u8,); 1]) { let mut c = || { let (first,) = x[0]; }; }
          fn main() {}
        fails: rejected
        codes: [E0596]
        counterpart:
          source: |
            fn f(mut x: [&(u8,); 1]) { let mut c = || { let (ref mut first,) = *x[0]; }; }
            fn main() {}
          codes: [E0596]
      - id: unsafe-binder-element-not-mutable
        title: A closure that writes through `unwrap_binder!` to an element borrows the slice by `&`
        versions: {since: "1.88"}
        features: [unstable unsafe binders, indexing]
        source: |
          #![feature(unsafe_binders)]
          unsafe fn f(x: &mut [unsafe<'a> (&'a u8, u8)]) {
              let c = || { std::unsafe_binder::unwrap_binder!(x[0]).1 = 1; };
          }
          fn main() {}
        fails: rejected
        codes: [E0594]
        counterpart:
          source: |
            #![feature(unsafe_binders)]
            unsafe fn f(x: &[unsafe<'a> (&'a u8, u8)]) {
                let c = || { std::unsafe_binder::unwrap_binder!(x[0]).1 = 1; };
            }
            fn main() {}
          codes: [E0594]
      - id: pinned-element-not-mutable
        title: A closure that reborrows a `&pin mut` in an element borrows the array by `&`
        evidence: Later compilers crash on any such reborrow in a closure.
        versions: {since: "1.88", before: "1.96"}
        features: [unstable pinned references, indexing]
        source: |
          #![feature(pin_ergonomics)]
          fn poll(_: &pin mut u8) {}
          fn f(mut x: [&pin mut u8; 1]) { let c = || { poll(x[0]); }; }
          fn main() {}
        fails: rejected
        codes: [E0596]
        counterpart:
          source: |
            #![feature(pin_ergonomics)]
            fn f(x: [&pin mut u8; 1]) { let c = || { let y = &mut x[0]; }; }
            fn main() {}
          codes: [E0596]

  - id: lint-fix-reorders-captures
    title: The migration lint's own fix changes the order in which a closure drops its captures
    verdict: compiler-bug
    evidence: >-
      Captures are stored in order of first use. The suggested `let _ = &y;` goes first in the body,
      so `y` is now dropped before `x`.
    quirk: lint-fix-names-only-warned
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
          static LAST: AtomicU8 = AtomicU8::new(0);
          struct Loud(u8);
          impl Drop for Loud { fn drop(&mut self) { LAST.store(self.0, SeqCst) } }
          fn f(x: Loud, y: (Loud, u8)) { let c = move || { x; y.1; }; }
          fn main() { f(Loud(1), (Loud(2), 0)); assert_eq!(LAST.load(SeqCst), 2); }
        edition: 2018
        flags: []
        fails: migrated run
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn f(y: (Loud, u8)) { let c = move || y.1; }
            fn main() {}
          fails: silent

  - id: lint-misses-nested-closure
    title: The migration lint misses a change of drop order that comes from a nested closure
    verdict: compiler-bug
    evidence: >-
      The lint works out the outer closure's 2021 captures from the inner one's 2018 captures. Here
      2021 leaves `x.0` behind, and drops it later. An async closure's future is such an inner one.
    quirk: lint-sees-inner-closure-unmigrated
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
          static LAST: AtomicU8 = AtomicU8::new(0);
          struct Loud(u8);
          impl Drop for Loud { fn drop(&mut self) { LAST.store(self.0, SeqCst) } }
          fn f(x: (Loud, Loud)) { let c = || { let inner = || { &x.0; }; x.1 }; }
          fn main() { f((Loud(1), Loud(2))); assert_eq!(LAST.load(SeqCst), 2); }
        edition: 2018
        flags: []
        fails: migrated run

  - id: lint-misses-new-borrow
    title: The migration lint is silent when a closure that owned a variable comes to borrow from it
    verdict: compiler-bug
    apart: will-not-be-fixed
    upstream: https://github.com/rust-lang/rust/issues/88114
    evidence: >-
      In 2018 the inner closure moves all of `x`, so the outer one owns it and can be returned. In
      2021 the inner one copies `x.0`, which the outer one only borrows: E0373. The upstream report
      is open, though its discussion decided against a fix. Adding `move` mends the program.
    versions: {since: "1.56"}
    quirk: lint-ignores-new-borrow
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn f(x: (u8, String)) -> impl FnOnce() -> u8 { || { let inner = move || x.0; inner() } }
          fn main() {}
        edition: 2018
        fails: migrated rejected
        codes: [E0373, E0597]
        counterpart:
          source: |
            fn f(x: (u8, String)) -> impl FnOnce() -> u8 { || x.0 }
            fn main() {}
          fails: accepted
          codes: [E0373]

  - id: lint-crash-associated-type
    title: The migration lint crashes on a field whose type is an associated type
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/152205
    evidence: The upstream report has the same message and shape, in a program with other errors.
    features: [migration lint, associated type]
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          trait Same { type Ty; }
          impl<T> Same for T { type Ty = T; }
          struct Loud;
          impl Drop for Loud { fn drop(&mut self) {} }
          struct S(<(Loud, Loud) as Same>::Ty);
          fn f(x: S) { let c = || x.0.0; }
          fn main() {}
        edition: 2018
        fails: crash

  - id: or-pattern-under-binding
    title: An or-pattern under `@` inside another or-pattern crashes match checking
    verdict: compiler-bug
    apart: no-closure
    evidence: No closure is needed.
    versions: {since: "1.57", before: "1.65"}
    features: ["@ pattern", or-pattern]
    reproducers:
      - source: |
          fn f(x: ((),)) { if let (a | a @ (_ | _)) = x {} }
          fn main() {}
        fails: crash

  - id: guard-rejects-packed-field
    title: A `match` that tests a packed field is rejected if it has a guard
    verdict: compiler-bug
    apart: no-closure
    evidence: >-
      No closure is needed. rust-lang/rust#144982 has the same error for a field that is bound.
    features: [packed]
    reproducers:
      - versions: {since: "1.69", before: "1.87"}
        source: |
          #[repr(packed)] struct S(u8, u32);
          fn f(x: S) { match x { S(_, 0) if true => {} _ => {} } }
          fn main() {}
        fails: rejected
        codes: [E0793]
        counterpart:
          source: |
            #[repr(packed)] struct S(u8, u32);
            fn f(x: S) { match x { S(_, ref n) if true => {} _ => {} } }
            fn main() {}
          codes: [E0793]
      - versions: {since: "1.62", before: "1.69"}
        source: |
          #[repr(packed)] struct S(u8, u32);
          fn f(x: S) { match x { S(_, 0) if true => {} _ => {} } }
          fn main() {}
        fails: rejected
        codes: [unaligned_references]
        counterpart:
          source: |
            #[repr(packed)] struct S(u8, u32);
            fn f(x: S) { match x { S(_, ref n) if true => {} _ => {} } }
            fn main() {}
          codes: [unaligned_references, E0793]

  - id: lint-counts-box-and-arc
    title: The migration lint warns about the destructors of `Box` and `Arc`, which only free memory
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/93076
    evidence: The warning is needless but harmless. `Rc`, `Vec` and `String` do not get it.
    versions: {before: "1.83"}
    quirk: lint-counts-box-and-arc
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          fn f(x: (std::sync::Arc<u8>, u8)) { let c = move || x.1; }
          fn main() {}
        edition: 2018
        fails: warns
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn f(x: (std::sync::Arc<Loud>, u8)) { let c = move || x.1; }
            fn main() {}

  - id: lint-fix-inside-macro
    title: The migration lint's fix names a variable inside a macro, where it is out of scope
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/88440
    evidence: >-
      The closure is in a macro's definition, and the variable is the caller's. The suggested `let _
      = &x;` goes into the definition, so the migrated program does not compile.
    features: [migration lint, closure in a macro]
    reproducers:
      - source: |
          #![warn(rust_2021_incompatible_closure_captures)]
          struct Loud;
          impl Drop for Loud { fn drop(&mut self) {} }
          macro_rules! make { ($a:ident) => { || { drop($a.0); } }; }
          fn f(x: (Loud, Loud)) { let c = make!(x); }
          fn main() {}
        edition: 2018
        fails: migrated rejected
        codes: [E0425]
        counterpart:
          source: |
            #![warn(rust_2021_incompatible_closure_captures)]
            struct Loud;
            impl Drop for Loud { fn drop(&mut self) {} }
            fn f(x: (Loud, Loud)) { let c = || { drop(x.0); }; }
            fn main() {}
          fails: silent

  - id: alternatives-capture-twice
    title: A `let` whose alternatives bind the same field of two variants crashes in a closure
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/109188
    evidence: >-
      The upstream report has the same message for two variants, in a program with other errors.
      From 1.70, this program gives `let-or-pattern-crash`.
    versions: {before: "1.70"}
    features: [alternatives that bind, let pattern]
    reproducers:
      - source: |
          enum E { A(u8), B(u8) }
          fn f(x: E) { let c = || { let (E::A(n) | E::B(n)) = x; }; }
          fn main() {}
        fails: crash

  - id: async-closure-as-fn-crash
    title: Calling an async closure through `Fn` or `FnMut` crashes when its code is generated
    verdict: compiler-bug
    evidence: Async closures were not yet stable. The closure must capture something.
    versions: {since: "1.80", before: "1.81"}
    features: [async closure]
    reproducers:
      - source: |
          #![feature(async_closure)]
          fn call<R>(job: impl Fn() -> R) { job(); }
          fn main() { let x = 0u8; let c = async || { x; }; call(&c) }
        flags: [--emit=obj]
        fails: crash

  - id: async-closure-not-clone
    title: An async closure is never `Clone` or `Copy`, whatever it captures
    verdict: language-change
    evidence: Async closures were not yet stable. They have had these traits since before they were.
    versions: {since: "1.80", before: "1.82"}
    features: [async closure]
    reproducers:
      - source: |
          #![feature(async_closure)]
          fn needs(_: impl Clone) {}
          fn main() { needs(async || {}) }
        fails: rejected
        codes: [E0277]
        counterpart:
          source: |
            #![feature(async_closure)]
            fn needs(_: impl Clone) {}
            fn main() { let x = &mut 0; needs(async move || { &x; }) }
          codes: [E0277]

  - id: call-result-not-checked
    title: A closure assumes what its result's type implies, and a call of it does not check that
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/114936
    versions: {since: "1.65", before: "1.75"}
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          fn signed<C: for<'x> Fn(&'x str) -> (Option<&'static &'x ()>, &'static str)>(c: C) -> C { c }
          fn stretch(short: &str) -> &'static str { signed(|short| (None, short))(short).1 }
          fn main() {
              let kept = stretch(&String::from("freed at the end of this line"));
              println!("{}", kept);
          }
        fails: accepted
        codes: [E0521]
        harm: unsound
        features: ["source: parameter", "place: result"]
        counterpart:
          source: |
            fn signed<C: for<'x> Fn(&'x str) -> (Option<&'static &'x ()>, &'static str)>(c: C) -> C { c }
            fn stretch(short: &'static str) -> &'static str { signed(|short| (None, short))(short).1 }
            fn main() {}

  - id: future-drops-after-its-borrow
    title: A future or a coroutine that is never run may drop a capture after a borrow in it has ended
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/144155
    versions: {since: "1.73", before: "1.92"}
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          struct Reader<'r>(&'r str);
          impl Drop for Reader<'_> { fn drop(&mut self) { println!("{}", self.0) } }
          fn main() {
              let owner = String::from("freed at the end of the next lines");
              let held = Reader(&owner);
              let c = async move { let mine = held; };
              drop(owner);
          }
        fails: accepted
        codes: [E0505]
        harm: unsound
        features: ["finish: scope end"]
        counterpart:
          source: |
            struct Reader<'r>(&'r str);
            impl Drop for Reader<'_> { fn drop(&mut self) { println!("{}", self.0) } }
            fn main() {
                let owner = String::from("freed at the end of the next lines");
                let held = Reader(&owner);
                let c = async move { let mine = held; };
                drop(c);
                drop(owner);
            }

  - id: argument-shared-between-calls
    title: With `-O`, what a closure does to an argument that it owns is seen by the next call
    verdict: compiler-bug
    upstream: https://github.com/rust-lang/rust/issues/155241
    versions: {since: "1.73", before: "1.97"}
    features: [repeated argument, check runtime]
    also: [misbehaves]
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          fn call(c: impl FnOnce(String)) { c(String::new()) }
          fn main() {
              call(|mut own| own.push_str("left over"));
              call(|own| { println!("{}", own.len()); assert!(own.is_empty()) });
          }
        flags: [-O]
        fails: run
        harm: unsound
        features: ["argument: owned"]

  - id: captured-constant-not-well-formed
    title: A closure assumes the bounds of a borrowed constant's type, which its parent never proves
    verdict: compiler-bug
    evidence: 1.89 accepts this, and 1.95 rejects the constant. The releases between were not tried.
    versions: {before: "1.95"}
    reproducers:
      - source: |
          #![forbid(unsafe_code)]
          use std::{cell::Cell, fmt::Display};
          struct Lasting<T: 'static>(T);
          fn store<T: Display + Copy>(short: T, out: &Cell<Option<Box<dyn Display>>>) {
              let proof = &None::<Lasting<T>>;
              let c = || { let _held = &proof; out.set(Some(Box::new(short))); };
              let c: &dyn Fn() -> _ = &c;
              c();
          }
          fn main() {
              let out = Cell::new(None);
              store(String::from("freed at the end of this line").as_str(), &out);
              println!("{}", out.take().unwrap());
          }
        fails: accepted
        codes: [E0310]
        harm: unsound
        features: ["place: capture", "fact: type"]
        counterpart:
          source: |
            use std::{cell::Cell, fmt::Display};
            struct Lasting<T: 'static>(T);
            fn store<T: Display + Copy + 'static>(short: T, out: &Cell<Option<Box<dyn Display>>>) {
                let proof = &None::<Lasting<T>>;
                let c = || { let _held = &proof; out.set(Some(Box::new(short))); };
                let c: &dyn Fn() -> _ = &c;
                c();
            }
            fn main() {}
