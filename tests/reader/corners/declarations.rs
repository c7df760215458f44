#![allow(warnings)]
use std::{rc::Rc, mem::ManuallyDrop};
#[cfg_attr(test, derive(Clone, Copy))] struct NotCopy(u8);
#[cfg_attr(not(test), derive(Clone, Copy))] struct IsCopy(u8);
#[cfg_attr(test, repr(packed))] struct Loose(u8, String);
struct Gaps(#[cfg(test)] pub String, u8, String);
enum One { #[cfg(test)] Gone, Only(u8, String) }
#[cfg(feature = "x")] type Alias = u8;
#[cfg(not(feature = "x"))] type Alias = String;
#[derive(Clone, Copy)] #[repr(C, packed(2))] struct Pk { a: u8, b: u64 }
#[derive(std::clone::Clone, core::marker::Copy)] struct Pathed(u8);
#[doc = "derive(Copy) repr(packed) non_exhaustive"] struct Documented(String, String);
/// derive(Copy)
struct Commented(u8);
struct Manual(u8);
impl Clone for Manual { fn clone(&self) -> Self { *self } }
impl ::core::marker::Copy for Manual {}
struct D(String, u8);
impl std::ops::Drop for D { fn drop(&mut self) {} }
mod inner { pub struct Box(pub u8); pub struct String(pub u8); pub fn drop(_: &u8) {} }
type Pair<'a, T> = (&'a mut T, T);
struct Counted<const N: usize>([String; N]);
fn configured(a: NotCopy, b: IsCopy, l: Loose, g: Gaps, o: One, s: Alias, n: u8, m: u8) {
    let c = || { a };
    let c = || { b };
    let c = || l.1.len();
    let c = || { g.0 };
    let c = || { let One::Only(_, _) = o; };
    let c = || { s };
    let c = || match m { #[cfg(test)] 0 => n, _ => 1 };
    let c = || match m { #[cfg(not(test))] 0 => n, _ => 1 };
}
fn types(p: Pk, pa: Pathed, doc: Documented, co: Commented, ma: Manual, d: D, b: inner::Box, pair: Pair<'_, u8>, cn: Counted<2>) {
    let c = || p.b + 1;
    let c = || { pa };
    let c = || doc.0.len();
    let c = || { doc };
    let c = || { co };
    let c = || { ma };
    let c = move || d.1;
    let c = move || b.0;
    let c = || *pair.0 = 1;
    let c = || { let [x, _] = cn.0; };
}
fn generic<T, U: Copy, F>(t: T, u: U, f: F, g: impl FnMut(u8) + Copy, w: (T, U)) where T: Clone + Copy, F: for<'a> FnOnce(&'a u8) {
    let c = || { t };
    let c = || { w };
    let c = || f(&1);
    let c = || { g };
}
trait Sub: Copy {}
fn supers<T: Sub, I: Iterator<Item = u8>>(t: T, mut i: I, r: &mut &mut u8, bx: Box<&mut (u8, u8)>, fp: fn(u8), md: ManuallyDrop<String>) {
    let c = || { t };
    let c = || i.next();
    let c = || for _ in &mut i {};
    let c = || for _ in i.by_ref() {};
    let c = || **r += 1;
    let c = || { let x: &u8 = r; };
    let c = || { let x: &mut u8 = *r; };
    let c = || { let x = &**r; };
    let c = || *r as *mut u8;
    let c = || bx.0 = 1;
    let c = || fp(1);
    let c = || (fp)(1);
    let c = || md.len();
}
impl D {
    fn by_ref(&self) { let c = || self.1; let c = move || self.0.len(); }
    fn by_box(self: Box<Self>) { let c = || self.1; let c = move || self.1; }
    fn by_rc(self: Rc<Self>) { let c = || self.1; }
    fn by_mut(mut self) { let c = || self.1 = 1; let Self(ref a, _) = self; let c = || a.len(); }
    const K: fn() -> u8 = || 1;
}
static S: fn(u8) -> u8 = |x| (|| x)();
fn inferred() {
    let mut v = Vec::new();
    let c = || v.push(String::new());
    let x = Default::default();
    let y: (u8, String) = x;
    let mut o = None;
    let c = || { o };
    o = Some(String::new());
    let mut k = None;
    let c = || { k };
    k = Some(1);
    let z;
    z = (1, String::new());
    let c = || { z.1 };
    let r = 0..3;
    let c = || { r };
    let r = ..3;
    let c = || { r };
    let r = ..=3;
    let c = || { r };
    let r = 0..=3;
    let c = || { r };
    let r = 0..;
    let c = || { r };
    let r = 0..3;
    let c = || r.start;
    let f = String::new;
    let c = || { f };
    let f = Some::<u8>;
    let c = || f(1);
    let b = b"ab";
    let c = || { let [x, _] = *b; };
    let cs = c"ab";
    let c = || { cs };
}
