name: 2021 draft
title: "The 2021 draft of the Reference's Closure types"
address: https://github.com/rust-lang/reference/pull/1059
claims:
  - id: draft/box-copy
    says: Copying a field out of a `Box` takes the box, without `move` too.
    program: |
      let b = Box::new((1u8, String::new()));
      let c = || { let n = b.0; };
    captures: b[] ByValue
    erratum: Copying a field out of a `Box` without `move` borrows just that field.

  - id: draft/box-mut
    says: >-
      A `move` closure that writes through a boxed `&mut` reborrows the field, by the key example.
    program: |
      struct Gauge { level: u8 }
      let mut g = Gauge { level: 0 };
      let bx = Box::new(&mut g);
      let c = move || bx.level = 9;
    captures: bx[Deref,Deref,(0, 0)] Mutable
    erratum: >-
      A `move` closure that writes through a `Box<&mut S>` takes the box, as the draft's own
      algorithm has it.

  - id: draft/unique
    says: Writing through a `&mut` borrows the reference uniquely.
    program: |
      let mut n = 0u8;
      let x = &mut n;
      let c = || *x = 7;
    captures: x[] UniqueImmutable
    erratum: Since edition 2021, a plain write through a `&mut` borrows the referent mutably.

  - id: draft/raw-write
    says: A path stops at a raw pointer, in the weakest mode that allows the use, even a write.
    program: |
      let mut n = (1u8, 2u8);
      let raw = &mut n as *mut (u8, u8);
      let c = || unsafe { (*raw).1 = 3 };
    captures: raw[] Immutable

  - id: draft/union
    says: The only unsafe steps that cut a path are raw pointers and packed fields.
    program: |
      union Bits { whole: u16, parts: (u8, u8) }
      let mut u = Bits { whole: 1 };
      let c = || unsafe { u.whole };
    captures: u[(0, 0)] Immutable
    erratum: >-
      A rule is missing: a path stops at a union.

  - id: draft/packed-move
    says: A packed field cuts the path only when it is borrowed.
    program: |
      #[repr(packed)]
      struct Frame { tag: u8, body: String }
      let f = Frame { tag: 0, body: String::new() };
      let c = || drop(f.body);
    captures: f[(1, 0)] ByValue

  - id: draft/move-deref
    says: A `move` closure cuts each path at its first dereference.
    program: |
      let mut n = 0u8;
      let t = (String::new(), &mut n);
      let c = move || *t.1 = 1;
    captures: t[(1, 0)] ByValue

  - id: draft/last-deref
    says: Only the last dereference counts when a path behind a `&` is shortened.
    program: |
      let n = (1u8, 2u8);
      let inner = (0u8, &n);
      let x = &inner;
      let c = || x.1.0;
    captures: x[Deref,(1, 0),Deref] Immutable

  - id: draft/drop-owned
    says: A non-`Copy` field cannot leave a `Drop` struct, so the struct moves.
    program: |
      struct Lock { key: u8, name: String }
      impl Drop for Lock { fn drop(&mut self) {} }
      let d = Lock { key: 1, name: String::new() };
      let c = move || d.name.len();
    captures: d[] ByValue

  - id: draft/drop-copy
    says: A `Copy` field of a `Drop` struct is taken alone.
    program: |
      struct Lock { key: u8, name: String }
      impl Drop for Lock { fn drop(&mut self) {} }
      let d = Lock { key: 1, name: String::new() };
      let c = move || d.key;
    captures: d[(0, 0)] ByValue
