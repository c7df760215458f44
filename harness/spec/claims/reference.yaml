name: Reference
title: "The Rust Reference, Closure types (August 2026)"
address: https://doc.rust-lang.org/nightly/reference/types/closure.html
claims:
  - id: reference/modes
    rules:
      - type.closure.intro
      - type.closure.capture
      - type.closure.capture.intro
    says: Each place is borrowed or moved, according to what the body does with it.
    program: |
      let mut t = (1u8, 2u8, String::new());
      let c = || { t.1 = t.0; drop(t.2); };
    captures:
      - t[(0, 0)] Immutable
      - t[(1, 0)] Mutable
      - t[(2, 0)] ByValue

  - id: reference/surroundings
    rules: type.closure.capture.precedence
    says: Code around a closure has no say in the mode, so returning one does not make it move.
    program: |
      fn make(n: u8) -> impl Fn() -> u8 { || n }
    verdict: rejected
    error: E0373

  - id: reference/weakest-mode
    rules: type.closure.capture.precedence
    says: Each place gets the weakest mode that allows its use.
    program: |
      let mut t = (String::new(), String::new(), String::new());
      let c = || { t.0.len(); t.1.clear(); drop(t.2); };
    captures:
      - t[(0, 0)] Immutable
      - t[(1, 0)] Mutable
      - t[(2, 0)] ByValue

  - id: reference/copy
    rules: type.closure.capture.copy
    says: Using a `Copy` value by value only borrows it.
    program: |
      let n = (1u64, 2u64);
      let c = || drop(n);
    captures: n[] Immutable

  - id: reference/async-input
    rules: type.closure.async.input
    says: The future of an async closure holds every argument, even an unused one.
    since: 85
    program: |
      fn send(_: impl Send) {}
      let c = async |_unused: std::rc::Rc<u8>| {};
      send(c(std::rc::Rc::new(1)));
    verdict: rejected
    error: cannot be sent

  - id: reference/path
    rules:
      - type.closure.capture.precision.capture-path
      - type.closure.capture.precision.place-projection
      - type.closure.capture.precision.intro
    says: A path runs from a variable through fields, tuple indices and dereferences.
    program: |
      struct Pen { at: (u8, u8) }
      let mut pen = Pen { at: (0, 0) };
      let x = &mut pen;
      let c = || x.at.1 = 4;
    captures: x[Deref,(0, 0),(1, 0)] Mutable

  - id: reference/shared-prefix
    rules: type.closure.capture.precision.shared-prefix
    says: An ancestor absorbs its descendants and takes the strongest of their modes.
    program: |
      let mut p = (String::new(), String::new());
      let c = || { let _all = &p; drop(p.1); };
    captures: p[] ByValue

  - id: reference/shared-reference
    rules: type.closure.capture.precision.dereference-shared
    says: A path ends at its last dereference if that is of a `&`.
    program: |
      let n = (1u8, 2u8);
      let inner = (0u8, &n);
      let x = &inner;
      let c = || x.1.0;
    captures: x[Deref,(1, 0),Deref] Immutable

  - id: reference/wildcard
    rules:
      - type.closure.capture.precision.wildcard
      - type.closure.capture.precision.wildcard.reads
    says: >-
      `_` reads nothing, so it captures nothing.
    program: |
      let s = String::new();
      let c = || { let _ = s; };
    captures: []

  - id: reference/destructuring
    rules: type.closure.capture.precision.wildcard.destructuring
    says: Taking a struct or a tuple apart is not a use of it.
    program: |
      struct Tag(String, (u8, u8));
      let t = Tag(String::new(), (1, 2));
      let c = || { let Tag(_, (_, _)) = t; };
    captures: []

  - id: reference/rest
    rules: type.closure.capture.precision.wildcard.fields
    says: Fields under `..` stay out of the closure.
    program: |
      let p = (String::new(), String::new());
      let c = || { let (.., last) = p; };
    captures: p[(1, 0)] ByValue

  - id: reference/array-whole
    rules: type.closure.capture.precision.wildcard.array-slice
    says: An array is captured whole, even for one element.
    program: |
      let a = [String::new(), String::new()];
      let c = || { let [_, last] = a; };
    captures: a[] ByValue

  - id: reference/initialized
    rules: type.closure.capture.precision.wildcard.initialized
    says: A variable matched with `_` has to be initialized all the same.
    program: |
      let s: String;
      let c = || { let _ = s; };
    verdict: rejected
    error: E0381

  - id: reference/discriminant
    rules:
      - type.closure.capture.precision.discriminants
      - type.closure.capture.precision.discriminants.reads
      - type.closure.capture.precision.discriminants.multiple-variant
    says: Testing for one of several variants borrows the enum, and only the enum.
    program: |
      let t = (String::new(), Some(1u8));
      let c = || match t { (_, Some(_)) => 1, _ => 0 };
    captures: t[(1, 0)] Immutable

  - id: reference/if-let
    rules:
      - type.closure.capture.precision.wildcard.reads
      - type.closure.capture.precision.discriminants.reads
    says: A pattern captures only what it reads; no exception is made for `if let`.
    program: |
      let t = (String::new(), Some(1u8));
      let c = || if let (_, Some(_)) = t {};
    captures: t[(1, 0)] Immutable
    erratum: >-
      The text is right. Before Rust 1.100, `if let` borrows its whole scrutinee, which was a bug of
      the compiler (rust-lang/rust#153982).
    reason: reported
    until: 100

  - id: reference/single-variant
    rules: type.closure.capture.precision.discriminants.single-variant
    says: Matching an enum's only variant reads nothing.
    program: |
      enum One { Only(u8) }
      let e = One::Only(1);
      let c = || match e { One::Only(_) => {} };
    captures: []

  - id: reference/non-exhaustive
    rules: type.closure.capture.precision.discriminants.non_exhaustive
    says: A `#[non_exhaustive]` enum counts as having several variants, wherever it is defined.
    program: |
      #[non_exhaustive]
      enum One { Only(u8) }
      let e = One::Only(1);
      let c = || match e { One::Only(_) => {} };
    captures: e[] Immutable

  - id: reference/uninhabited
    rules: type.closure.capture.precision.discriminants.uninhabited-variants
    says: The discriminant is read even when no other variant can exist.
    since: 82
    program: |
      enum Never {}
      enum Reply { Yes(u8), No(Never) }
      let e = Reply::Yes(1);
      let c = || { let Reply::Yes(_) = e; };
    captures: e[] Immutable

  - id: reference/range
    rules:
      - type.closure.capture.precision.range-patterns
      - type.closure.capture.precision.range-patterns.reads
    says: A range pattern reads its place, even if it cannot fail.
    program: |
      let t = (1u8, 2u8);
      let c = || match t { (_, 0..=255) => {} };
    captures: t[(1, 0)] Immutable

  - id: reference/slice-length
    rules:
      - type.closure.capture.precision.slice-patterns
      - type.closure.capture.precision.slice-patterns.slices
    says: A slice pattern that tests the length borrows the slice, not the pointer to it.
    program: |
      let x: &[u8] = &[1, 2];
      let c = || match *x { [_, _] => 1, _ => 0 };
    captures: x[Deref] Immutable

  - id: reference/slice-rest
    rules: type.closure.capture.precision.slice-patterns.slices
    says: >-
      `[..]` does not test the length.
    program: |
      let x: &[u8] = &[1, 2];
      let c = || match *x { [..] => {} };
    captures: []

  - id: reference/array-length
    rules: type.closure.capture.precision.slice-patterns.arrays
    says: An array's length is in its type, so a pattern need not read it.
    program: |
      let a = [1u8, 2, 3];
      let c = || match a { [_, .., _] => {} };
    captures: []

  - id: reference/move-reference
    rules: type.closure.capture.precision.move-dereference
    says: A `move` closure takes the reference, not what is behind it.
    program: |
      let mut n = (1u8, 2u8);
      let x = &mut n;
      let c = move || x.1 = 0;
    captures: x[] ByValue

  - id: reference/raw-pointer
    rules: type.closure.capture.precision.raw-pointer-dereference
    says: A path stops before it dereferences a raw pointer.
    program: |
      let n = (1u8, 2u8);
      let t = (&n as *const (u8, u8), 0u8);
      let c = || unsafe { (*t.0).1 };
    captures: t[(0, 0)] Immutable

  - id: reference/union-read
    rules: type.closure.capture.precision.union
    says: Reading a `Copy` field of a union takes the union by value, says a comment in the example.
    program: |
      union Bits { whole: u16, parts: (u8, u8) }
      let mut u = Bits { whole: 1 };
      let c = || unsafe { u.parts.1 };
    captures: u[] ByValue
    erratum: Reading a `Copy` field of a union borrows the union; it does not move it.

  - id: reference/union-write
    rules: type.closure.capture.precision.union
    says: Writing a field of a union borrows the whole union mutably.
    program: |
      union Bits { whole: u16, parts: (u8, u8) }
      let mut u = Bits { whole: 1 };
      let c = || u.whole = 2;
    captures: u[] Mutable

  - id: reference/packed-read
    rules: type.closure.capture.precision.unaligned
    says: A path stops at a packed struct, even for a field that is aligned.
    program: |
      #[repr(packed)]
      struct Frame { tag: u8, body: String }
      let f = Frame { tag: 0, body: String::new() };
      let c = || f.tag;
    captures: f[] Immutable

  - id: reference/packed-move
    rules: type.closure.capture.precision.unaligned
    says: A path stops at a packed struct; no exception is made for a move.
    program: |
      #[repr(packed)]
      struct Frame { tag: u8, body: String }
      let f = Frame { tag: 0, body: String::new() };
      let c = || drop(f.body);
    captures: f[] ByValue
    erratum: Moving a field out of a packed struct captures just that field.

  - id: reference/other-deref
    rules: type.closure.capture.precision.box-deref
    says: Any `Deref` but `Box`'s is a method call on the pointer.
    program: |
      let r = std::rc::Rc::new((1u8, 2u8));
      let c = || r.1;
    captures: r[] Immutable

  - id: reference/box-borrow
    rules: type.closure.capture.precision.box-non-move.not-moved
    says: Without `move`, a borrow reaches into a `Box`.
    program: |
      let b = Box::new((1u8, String::new()));
      let c = || b.1.len();
    captures: b[Deref,(1, 0)] Immutable

  - id: reference/box-move-out
    rules: type.closure.capture.precision.box-non-move.moved
    says: Moving out of a `Box` takes the box.
    program: |
      let b = Box::new((1u8, String::new()));
      let c = || drop(b.1);
    captures: b[] ByValue

  - id: reference/box-move-closure
    rules: type.closure.capture.precision.box-move.read
    says: A `move` closure that reads from a `Box` takes the box.
    program: |
      let b = Box::new((1u8, String::new()));
      let c = move || b.0;
    captures: b[] ByValue

  - id: reference/drop-struct
    rules: type.closure.capture.precision.intro
    says: Only the listed rules shorten a path, and none of them is about `Drop`.
    program: |
      struct Lock { key: u8, name: String }
      impl Drop for Lock { fn drop(&mut self) {} }
      let d = Lock { key: 1, name: String::new() };
      let c = move || d.name.len();
    captures: d[(1, 0)] ByValue
    erratum: >-
      A rule is missing: a `move` closure that uses a non-`Copy` field of a `Drop` struct takes
      the whole struct.

  - id: reference/unique
    rules: type.closure.unique-immutable
    says: Borrowing a `&mut` and also writing through it needs a unique borrow of it.
    program: |
      let mut n = (1u8, 2u8);
      let x = &mut n;
      let c = || { x.0 = 3; let _seen = &x; };
    captures: x[] UniqueImmutable

  - id: reference/fn-once
    rules:
      - type.closure.call
      - type.closure.call.intro
      - type.closure.call.fn-mut
    says: A closure that gives a capture away is not `FnMut`.
    program: |
      fn call<R>(_: impl FnMut() -> R) {}
      let s = String::new();
      let c = || drop(s);
      call(c);
    verdict: rejected
    error: E0525

  - id: reference/fn-mut
    rules: type.closure.call.fn
    says: A closure that changes a capture is not `Fn`.
    program: |
      fn call<R>(_: impl Fn() -> R) {}
      let mut n = 0u8;
      let c = || n = 1;
      call(c);
    verdict: rejected
    error: E0525

  - id: reference/move-fn
    rules: type.closure.call.fn
    says: A `move` closure that only reads is `Fn`.
    program: |
      fn call<R>(_: impl Fn() -> R) {}
      let s = String::new();
      let c = move || s.len();
      call(c);
    verdict: accepted

  - id: reference/fn-pointer
    rules: type.closure.non-capturing
    says: A closure that captures nothing coerces to a function pointer.
    program: |
      let f: fn(u8) -> u8 = |n| n / 2;
    verdict: accepted

  - id: reference/fn-pointer-wildcard
    rules:
      - type.closure.non-capturing
      - type.closure.capture.precision.wildcard.reads
    says: >-
      `_` captures nothing, so a closure with only that coerces to a function pointer.
    program: |
      let x = 1u8;
      let c = || { let _ = x; };
      let f: fn() = c;
    verdict: accepted
    erratum: >-
      A closure that mentions a variable does not coerce to `fn()`, even if it captures nothing.
      This is an open report against the compiler (rust-lang/rust#95822).
    reason: reported

  - id: reference/async-mutable
    rules:
      - type.closure.async.traits
      - type.closure.async.traits.fn-family
    says: An async closure whose future changes a capture is not `FnMut`.
    since: 85
    program: |
      fn call<R>(_: impl FnMut() -> R) {}
      let mut s = String::new();
      let c = async || s.clear();
      call(c);
    verdict: rejected
    error: FnMut

  - id: reference/async-owned
    rules: type.closure.async.traits.fn-family
    says: An async closure that lends a value it owns is not `Fn`.
    since: 85
    program: |
      fn call<R>(_: impl Fn() -> R) {}
      let s = String::new();
      let c = async move || s.len();
      call(c);
    verdict: rejected
    error: Fn

  - id: reference/async-deref-shared
    rules: type.closure.async.traits.fn-family
    says: >-
      A by-value capture that is used through a dereference is not lent: here a `&`.
    since: 85
    program: |
      fn call<R>(_: impl Fn() -> R) {}
      let n = (1u8, 2u8);
      let x = &n;
      let c = async move || (*x).0;
      call(c);
    verdict: accepted

  - id: reference/async-deref-mutable
    rules: type.closure.async.traits.fn-family
    says: >-
      A by-value capture that is used through a dereference is not lent: here a `&mut`.
    since: 85
    program: |
      fn call<R>(_: impl Fn() -> R) {}
      let mut n = 0u8;
      let x = &mut n;
      let c = async move || { *x; };
      call(c);
    verdict: accepted
    erratum: >-
      An `async move` closure that reads through a `&mut` is not `Fn`: the exception for a
      dereference does not hold there.

  - id: reference/async-family
    rules: type.closure.async.traits.async-family
    says: An async closure that only reads is `AsyncFn`, even if it lends.
    since: 85
    program: |
      fn call(_: impl AsyncFn() -> usize) {}
      let s = String::new();
      let c = async move || s.len();
      call(c);
    verdict: accepted

  - id: reference/copy-trait
    rules:
      - type.closure.traits
      - type.closure.traits.intro
    says: >-
      A closure with only shared borrows is `Copy`, `Send` and `Sync` if what it borrows is
      `Sync`.
    program: |
      fn all(_: impl Copy + Send + Sync) {}
      let s = String::new();
      let c = || s.len();
      all(c);
    verdict: accepted

  - id: reference/send-trait
    rules: type.closure.traits.behavior
    says: A closure that borrows something that is not `Sync` is not `Send`.
    program: |
      fn send(_: impl Send) {}
      let n = std::cell::Cell::new(0u8);
      let c = || n.get();
      send(c);
    verdict: rejected
    error: E0277

  - id: reference/clone-trait
    rules: type.closure.traits.behavior
    says: A closure with a mutable borrow is not `Clone`.
    program: |
      fn twin(_: impl Clone) {}
      let mut n = 0u8;
      let c = || n = 1;
      twin(c);
    verdict: rejected
    error: E0277

  - id: reference/drop-order
    rules: type.closure.drop-order
    says: A moved field goes with the closure, and its sibling stays behind.
    program: |
      let p = (String::new(), String::new());
      let c = || drop(p.1);
      drop(c);
      drop(p.0);
    verdict: accepted

  - id: reference/2018-whole
    rules:
      - type.closure.capture.precision.edition2018.entirety
      - type.closure.capture.precision.edition2018.composite
    says: Up to edition 2018, using a field captures the variable.
    edition: 2018
    program: |
      let mut p = (String::new(), String::new());
      let c = || p.1.clear();
    captures: p[] Mutable

  - id: reference/2018-move
    rules: type.closure.capture.precision.edition2018.move
    says: Up to edition 2018, `move` takes the variable even where a borrow would do.
    edition: 2018
    program: |
      let p = (String::new(), String::new());
      let c = move || p.0.len();
    captures: p[] ByValue

  - id: reference/2018-wildcard
    rules: type.closure.capture.precision.edition2018.wildcard
    says: Up to edition 2018, a mention is enough for a capture.
    edition: 2018
    program: |
      let s = String::new();
      let c = || { let _ = s; };
    captures: s[] Immutable

  - id: reference/2018-drop-order
    rules: type.closure.capture.precision.edition2018.drop-order
    says: Up to edition 2018, a moved field takes its sibling along.
    edition: 2018
    program: |
      let p = (String::new(), String::new());
      let c = || drop(p.1);
      drop(c);
      drop(p.0);
    verdict: rejected
    error: E0382
