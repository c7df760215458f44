// Places where a reference is, or is not, reborrowed without a word.
#![feature(never_type)]
use std::panic::{self, AssertUnwindSafe};
use std::ops::{Add, Deref, DerefMut, Index};

#[derive(Debug, Default, Clone, PartialEq)]
struct Pair { left: String, right: i32 }
struct Holder<'a> { pair: &'a mut Pair, name: &'a str }
struct Wrap<T>(T);
impl<T> Deref for Wrap<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }
impl<T> DerefMut for Wrap<T> { fn deref_mut(&mut self) -> &mut T { &mut self.0 } }
impl Add<i32> for Pair { type Output = i32; fn add(self, n: i32) -> i32 { n } }
impl Index<&str> for Pair { type Output = i32; fn index(&self, _: &str) -> &i32 { &self.right } }
fn same<T>(value: T) -> T { value }
fn show(_: &dyn std::fmt::Debug) {}
fn shown(_: impl std::fmt::Debug) {}
fn shown_ref(_: &impl std::fmt::Debug) {}

fn operators(a: &i32, b: &i32, s: &str, t: String, m: &mut i32, n: &mut i32, p: Pair) {
    let _ = || a == b;
    let _ = || a < b;
    let _ = || m == n;
    let _ = || m < n;
    let _ = || s == "x";
    let _ = || "x" == s;
    let _ = || t == s;
    let _ = || a + b;
    let _ = || 1 + a;
    let _ = || -a;
    let _ = || *m += a;
    let _ = || p[s];
    let _ = || assert_eq!(a, b);
    let _ = || assert!(*a > 0, "{b}");
    let _ = || p + 1;
    let _ = || t + s;
}

fn sites(h: Holder, r: &Pair, m: &mut Pair, flag: bool) {
    let _ = || { let x = r; };
    let _ = || { let x = (r, 1); };
    let _ = || { let x = [r]; };
    let _ = || { let x = [r, r]; };
    let _ = || { let x = vec![r]; };
    let _ = || { let x = vec![r, r]; };
    let _ = || { let x = Some(r); };
    let _ = || { let x: Option<&Pair> = Some(r); };
    let _ = || { let x: (&Pair, u8) = (r, 1); };
    let _ = || { let x: &Pair = same(r); };
    let _ = || { let x: &Pair = { r }; };
    let _ = || { let x: &Pair = if flag { r } else { m }; };
    let _ = || { let mut x = r; x = r; };
    let _ = || { let x; x = r; };
    let _ = || -> &str { h.name };
    let _ = || { if flag { return r; } r };
    let _ = || show(r);
    let _ = || shown(r);
    let _ = || shown_ref(r);
    let _ = || r as *const Pair;
    let _ = || r as *const _ as usize;
    let _ = || { Holder { pair: m, name: h.name }; };
    let _ = || Wrap(r);
    let _ = || r.clone();
    let _ = || h.name.clone();
    let _ = || h.name.to_owned();
    let _ = || h.pair.left.clone();
    let _ = || std::mem::take(m);
    let _ = || std::mem::swap(m, h.pair);
    let _ = || { let mut v = Vec::new(); v.push(r); v.push(r); };
    let _ = || { let _: &Pair = r; };
    let _ = || { let _: &Pair = m; };
    let _ = || { let _: i32 = r.right; };
}

fn others<const N: usize, I: Iterator>(mut w: Wrap<Pair>, never: (!, u8), xs: [u8; N], item: I::Item) {
    let _ = || w.right += 1;
    let _ = || w.left.len();
    let _ = || { let Pair { ref mut left, .. } = *w; };
    let _ = || w.0.right;
    let _ = || xs[N - 1];
    let _ = || never.1;
    let _ = || match never.0 {};
    let _ = || drop(item);
    let f = AssertUnwindSafe(|| ());
    let _ = panic::catch_unwind(move || f.0());
    let late: (u8, u8);
    let _ = || { let _ = late; };
    let p = Pair::default();
    let _ = || Pair { right: 1, ..p };
    let mut total = 0;
    let _ = || 'outer: for i in 0..3 { total += i; continue 'outer; };
}
