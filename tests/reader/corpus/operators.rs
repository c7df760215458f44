#![allow(unused)]
use std::ops::{Add, AddAssign, Deref, DerefMut, Index};

#[derive(Debug, PartialEq, PartialOrd)]
struct Money(i64);
impl Add for Money { type Output = Money; fn add(self, o: Money) -> Money { Money(self.0 + o.0) } }
impl AddAssign<i64> for Money { fn add_assign(&mut self, o: i64) { self.0 += o } }

struct Wrapper { inner: (i32, String), unused: u8 }
impl Deref for Wrapper { type Target = (i32, String); fn deref(&self) -> &Self::Target { &self.inner } }
impl DerefMut for Wrapper { fn deref_mut(&mut self) -> &mut Self::Target { &mut self.inner } }
impl Index<bool> for Wrapper { type Output = u8; fn index(&self, _: bool) -> &u8 { &self.unused } }

fn main() {
    let (mut a, b) = (Money(1), Money(2));
    let less = || a < b;
    let mut raise = || a += 5;
    let total = || a + b;
    let mut w = Wrapper { inner: (0, String::new()), unused: 0 };
    let through = || w.0;
    let mut append = || w.1.push('x');
    let indexed = || w[true] + w.unused;
    let (s, t) = (String::from("a"), String::from("b"));
    let joined = || s + &t;
}
