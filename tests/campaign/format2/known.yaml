# Pass this file to --known to accept the finding. If it is a cause that `harness known` lists,
# add `cause: ITS-ID` to the entry, and it will be listed under that one.
format: 1
findings:
- id: ice-3285482d
  title: 'rustc crashes: planted [packed]'
  verdict: accepted
  reproducer:
    source: |
      //@ edition: 2021
      #![allow(warnings)]
      fn any<T>() -> T { loop {} }
      #[repr(packed)] struct S0 {}
      fn f(mut x: S0) { x = any(); }
      fn main() {}
    flags:
    - --emit=mir
    - -Zvalidate-mir
    fails: crash
  trigger:
  - packed
  harm: crash
