//@ edition: 2018
#![allow(unused, unknown_lints)]
#![warn(rust_2021_incompatible_closure_captures)]
struct Loud(u32);
impl Drop for Loud {
    fn drop(&mut self) {}
}
fn any<T>() -> T {
    loop {}
}
fn look<T: ?Sized>(_: &T) -> bool {
    true
}
struct S0<T> {
    a: T,
    b: Loud,
    c: Loud,
}
unsafe impl<T> Send for S0<T> {}
unsafe impl<T> Sync for S0<T> {}
impl<T> Clone for S0<T> {
    fn clone(&self) -> Self {
        loop {}
    }
}
struct S1 {
    a: Loud,
    b: Loud,
}
unsafe impl Send for S1 {}
impl Clone for S1 {
    fn clone(&self) -> Self {
        loop {}
    }
}
trait Provides {
    fn f(mut x: S0<Loud>, mut y: S1) {
        let mut c0 = async move |v2: Loud| {
            (|| {
                let _ = y;
            })();
            look(&x);
            look(&y);
        };
        drop(c0(any()));
    }
}
impl Provides for () {}
const f: fn(S0<Loud>, S1) = <() as Provides>::f;
fn main() {}
