#![allow(unused)]
use std::fmt::Debug;

struct Pair<A, B = A> { left: A, right: B }
struct View<'a, T: ?Sized> { target: &'a T, hits: &'a mut usize }

fn split<A: Copy, B>(p: Pair<A, B>) -> (impl Fn() -> A, impl FnOnce() -> B) {
    (move || p.left, || p.right)
}
fn show<T>(v: View<'_, T>) where T: Debug + ?Sized {
    let mut c = || { *v.hits += 1; println!("{:?}", v.target) };
    c()
}
fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |x| g(f(x))
}
fn twice<F: FnMut()>(mut f: F) { let mut go = || { f(); f() }; go() }
fn once<F>(f: F) -> u8 where F: FnOnce() -> u8 { (|| f())() }
fn first<T: Clone, const N: usize>(items: [T; N]) -> T { (|| items[N - 1].clone())() }

fn main() {
    let k = 3;
    let f = compose(|x: i32| x + k, |y| y * 2);
    let mut p = Pair::<u8> { left: 1, right: 2 };
    twice(|| p.left += p.right);
}
