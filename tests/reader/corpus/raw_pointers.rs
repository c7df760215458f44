#![allow(unused)]
#[derive(Clone, Copy)]
struct Vec2 { x: f32, y: f32 }
struct Handle { raw: *mut Vec2, generation: u16 }
static mut CALLS: usize = 0;
static ORIGIN: Vec2 = Vec2 { x: 0.0, y: 0.0 };

fn main() {
    let mut v = ORIGIN;
    let p = &mut v as *mut Vec2;
    let poke = || unsafe { (*p).x = 1.0 };
    let h = Handle { raw: p, generation: 0 };
    let peek = || unsafe { (*h.raw).y };
    let valid = move || !h.raw.is_null() && h.generation == 0;
    let global = || unsafe { CALLS += 1; ORIGIN.x };
    let raw = || &raw const v.y;
    let raw_mut = || std::ptr::addr_of_mut!(v.x);
}
