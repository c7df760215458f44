name: Dev guide
title: "Rust Compiler Development Guide, Closure Capture Inference"
address: https://rustc-dev-guide.rust-lang.org/closure.html
claims:
  - id: guide/read
    says: Reading a variable borrows it.
    program: |
      let s = String::new();
      let c = || s.len();
    captures: s[] Immutable

  - id: guide/escalation
    says: A later write raises a shared borrow to a mutable one.
    program: |
      let mut s = String::new();
      let c = || { s.len(); s.clear(); };
    captures: s[] Mutable

  - id: guide/consume
    says: Giving a variable away moves it into the closure.
    program: |
      let s = String::new();
      let c = || drop(s);
    captures: s[] ByValue

  - id: guide/variables
    says: The mode is inferred for each variable, and the variable is what is captured.
    program: |
      let mut p = (String::new(), String::new());
      let c = || p.0.clear();
    captures: p[] Mutable
    erratum: Since edition 2021, places are captured, not variables.
    reason: superseded

  - id: guide/trait-from-mode
    says: The mode that the body needs decides the trait, so one that moves a value is only `FnOnce`.
    program: |
      fn call<R>(_: impl Fn() -> R) {}
      let s = String::new();
      let c = || drop(s);
      call(c);
    verdict: rejected
    error: E0525
