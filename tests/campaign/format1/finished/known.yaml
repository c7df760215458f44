format: 1
findings:
- id: capture-11bee990
  title: rustc captures a place by `&`, not by `&mut`
  verdict: accepted
  reproducer:
    source: |
      //@ edition: 2021
      #![feature(rustc_attrs, stmt_expr_attributes)] #![allow(warnings)]
      fn f(mut x: u8) {
          let c0 = #[rustc_capture_analysis] || { &mut x; };
      }
      fn main() {}
    edition: 2021
    flags:
    - --emit=metadata
    shows: Min\ Capture\ x\[\]\ \->\ Imm
  match:
  - symptom: rustc captures a place by `&`, not by `&mut`
    features: []
