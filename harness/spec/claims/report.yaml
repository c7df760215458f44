name: Stabilization report
title: "RFC 2229 Stabilization Report"
address: https://github.com/rust-lang/rust/issues/88126
claims:
  - id: report/disjoint
    says: After one field has moved, a closure can still use another.
    program: |
      let p = (String::new(), String::new());
      drop(p.1);
      let c = || p.0.len();
    verdict: accepted

  - id: report/box-mut
    says: A `move` closure that writes through a `&mut` reborrows the place.
    program: |
      struct Gauge { level: u8 }
      let mut g = Gauge { level: 0 };
      let bx = Box::new(&mut g);
      let c = move || bx.level = 9;
    captures: bx[Deref,Deref,(0, 0)] Mutable
    erratum: A `move` closure that writes through a `Box<&mut S>` takes the box.
    reason: superseded

  - id: report/move-shared
    says: A `move` closure that reads through a `&` borrows what is behind it.
    program: |
      let n = (1u8, 2u8);
      let x = &n;
      let c = move || x.1;
    captures: x[Deref] Immutable
    erratum: A `move` closure that reads through a `&` takes the reference.
    reason: superseded

  - id: report/shared-fields
    says: Fields read behind a `&` become one capture of the reference itself.
    program: |
      let n = (1u8, 2u8);
      let x = &n;
      let c = || x.0 + x.1;
    captures: x[] Immutable
    erratum: Fields read behind a `&` capture the referent, not the reference.

  - id: report/box-stack
    says: Only data on the creator's stack is moved, so a box goes whole.
    program: |
      let b = Box::new((1u8, String::new()));
      let c = || drop(*b);
    captures: b[] ByValue

  - id: report/minimization
    says: A prefix replaces the longer path, with the greater mode.
    program: |
      let mut p = (String::new(), String::new());
      let c = || { p.0.clear(); let _all = &p; };
    captures: p[] Mutable

  - id: report/non-exhaustive
    says: Matching a one-variant `#[non_exhaustive]` enum reads it only if it is from another crate.
    program: |
      #[non_exhaustive]
      enum One { Only(u8) }
      let e = One::Only(1);
      let c = || match e { One::Only(_) => {} };
    captures: []
    erratum: Matching a `#[non_exhaustive]` enum reads it in its own crate too.
    reason: superseded
