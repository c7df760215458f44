//@ edition: 2021
#![allow(warnings)]
fn any<T>() -> T { loop {} }
fn f() -> impl Copy {
    let mut x = f();
    let c0 = || { let (0,) = x else { return; }; };
    any()
}
fn main() {}
