#![allow(unused)]
mod geometry {
    pub mod units {
        pub type Length = u32;
        #[derive(Copy, Clone, Debug)]
        pub struct Size { pub w: Length, pub h: Length }
    }
    use self::units::Size;
    pub struct Window { pub size: Size, pub title: String }
    pub fn open() -> Window { Window { size: Size { w: 1, h: 1 }, title: String::new() } }
    pub(crate) fn scaler(by: u32) -> impl Fn(Size) -> Size {
        move |s| Size { w: s.w * by, h: s.h * by }
    }
}
mod other { pub struct Size { pub w: String } }

use geometry::{open as new_window, units::*};

const DOUBLE: fn(u32) -> u32 = |n| n * 2;

fn main() {
    let mut win = new_window();
    let copy = || { let s: Size = win.size; s };
    let mut zoom = || win.size = geometry::scaler(2)(win.size);
    let mut widen = || win.size.w = DOUBLE(win.size.h);
    let odd = crate::other::Size { w: String::new() };
    let take = || odd.w;
}
