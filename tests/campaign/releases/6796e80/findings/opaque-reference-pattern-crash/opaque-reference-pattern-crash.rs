//@ edition: 2021
#![allow(warnings)]
fn any<T>() -> T { loop {} }
fn f() -> impl Copy {
    let _: &u8 = f();
    let mut x = f();
    let c0 = || { match x { &_ => {}, } };
    any()
}
fn main() {}
