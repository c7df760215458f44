#![allow(unused)]
enum Shape { Dot, Circle(f32), Rect { w: u32, h: u32, name: String } }
enum Only { One(String, u8) }
struct Meters(u32);
const LIMIT: u8 = 7;

fn main() {
    let shape = Shape::Rect { w: 1, h: 2, name: String::new() };
    let area = || match shape {
        Shape::Dot => 0,
        Shape::Circle(r) if r > 1.0 => 3,
        Shape::Circle(_) => 1,
        Shape::Rect { w, h, .. } => w * h,
    };
    let is_dot = || matches!(shape, Shape::Dot);
    let only = Only::One("x".to_string(), 3);
    let second = || { let Only::One(_, n) = only; n };
    let first = || { let Only::One(s, ..) = only; s };
    let mut triple = (1u8, String::from("b"), Meters(3));
    let ranges = || match triple { (0..=3 | LIMIT, _, _) => true, (n @ 8.., ..) => n > 9, _ => false };
    let mut by_ref = || { let (_, ref mut s, Meters(ref m)) = triple; s.push('c'); *m };
    let nothing = || { let (_, _, _) = triple; };
    let ergonomic = || { let (a, _, Meters(m)) = &triple; *a as u32 + m };
    let name = || { let Shape::Rect { name, .. } = shape else { return None }; Some(name) };
}
