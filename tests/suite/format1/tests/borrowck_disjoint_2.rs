//@ edition: 2021
//@ reference: type.closure.capture.precedence
// Two places are in each other's way only if one contains the other.
#![allow(warnings)]
fn test(mut x: (u8, u8)) {
    let mut c = || x.0 = 1;
    let p = &x; //~ ERROR
    c();
}
fn main() {
    test((1, 2));
    println!("ok");
}
