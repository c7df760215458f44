//@ edition: 2018
#![allow(unused, unknown_lints)] #![warn(rust_2021_incompatible_closure_captures)]
struct Loud(u32);
impl Drop for Loud { fn drop(&mut self) {} }
fn f(mut x: Loud) {
    let c0 = move || { x.0 };
}
fn main() {}
