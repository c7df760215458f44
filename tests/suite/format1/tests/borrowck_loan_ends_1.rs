//@ edition: 2021
//@ reference: type.closure.intro
// A closure's borrows end with its last use.
#![allow(warnings)]
fn test(mut x: (u8, u8)) {
    let c = || x.0 = 1;
    drop(c);
    let p = &x;
}
fn main() {
    test((1, 2));
    println!("ok");
}
