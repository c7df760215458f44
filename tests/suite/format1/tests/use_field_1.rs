//@ edition: 2021
//@ reference: type.closure.capture.precision.intro
//@ reference: type.closure.capture.precision.capture-path
//@ reference: type.closure.capture.precision.place-projection
// A field is a place of its own.
#![allow(warnings)]
fn test(mut x: (u8, u8)) {
    let mut c = || x.0 = 1;
    x.1 = 0;
    c();
}
fn main() {
    test((1, 2));
    println!("ok");
}
