name: RFC
title: "RFC 2229, capture-disjoint-fields"
address: https://rust-lang.github.io/rfcs/2229-capture-disjoint-fields.html
claims:
  - id: rfc/disjoint-borrow
    says: A closure can change one field while another is borrowed.
    program: |
      let mut p = (String::new(), String::new());
      let held = &mut p.0;
      let c = || p.1.clear();
      held.clear();
    verdict: accepted

  - id: rfc/disjoint-move
    says: A `move` closure can take one field while another is borrowed.
    program: |
      let mut p = (String::new(), String::new());
      let held = &mut p.0;
      let c = move || p.1.len();
      held.clear();
    verdict: accepted

  - id: rfc/overlap
    says: A closure cannot change a field while the whole is borrowed.
    program: |
      let mut p = (String::new(), String::new());
      let held = &mut p;
      let c = || p.1.clear();
      held.0.clear();
    verdict: rejected
    error: E0499

  - id: rfc/moved
    says: A closure cannot use a field that has moved.
    program: |
      let p = (String::new(), String::new());
      drop(p.0);
      let c = || p.0.len();
    verdict: rejected
    error: E0382

  - id: rfc/drop-borrowed
    says: A `move` closure cannot take a field of a `Drop` struct while another is borrowed.
    program: |
      struct Lock { key: u8, name: String }
      impl Drop for Lock { fn drop(&mut self) {} }
      let d = Lock { key: 1, name: String::new() };
      let held = &d.key;
      let c = move || d.name.len();
      drop(held);
    verdict: rejected
    error: E0505

  - id: rfc/index
    says: Indexing is left to the body, so the path ends before it.
    program: |
      let t = (0u8, [1u8, 2]);
      let c = || t.1[1];
    captures: t[(1, 0)] Immutable

  - id: rfc/overloaded-deref
    says: An overloaded dereference is left to the body.
    program: |
      let r = std::rc::Rc::new((1u8, 2u8));
      let c = || r.1;
    captures: r[] Immutable

  - id: rfc/move-reborrow
    says: >-
      A `move` closure owns nothing that its variable does not own, so it reborrows through a
      `&mut`.
    program: |
      let mut n = (1u8, 2u8);
      let x = &mut n;
      let held = &mut x.0;
      let c = move || x.1 = 0;
      *held = 0;
    verdict: accepted
    erratum: >-
      A `move` closure takes the `&mut` itself, so no other field behind it can stay borrowed.
    reason: superseded

  - id: rfc/mention
    says: Every variable used in a closure gives at least one capture.
    program: |
      let s = String::new();
      let c = || match s { _ => {} };
    captures: s[] Immutable
    erratum: Since edition 2021, a variable that is only matched with `_` is not captured.
    reason: superseded
