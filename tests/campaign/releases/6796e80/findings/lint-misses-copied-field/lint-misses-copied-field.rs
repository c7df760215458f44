//@ edition: 2018
#![allow(unused, unknown_lints)] #![warn(rust_2021_incompatible_closure_captures)]
struct Loud(u32);
impl Drop for Loud { fn drop(&mut self) {} }
fn f(mut x: Loud) {
    let c1 = move || {
        match x { Loud(u32::MIN..=u32::MAX, ..) => {}, }
    };
}
fn main() {}
