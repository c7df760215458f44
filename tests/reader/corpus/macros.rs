#![allow(unused)]
macro_rules! bump { ($e:expr) => { $e += 1 }; }

fn main() {
    let mut stats = (0usize, 2.5f64, String::from("s"));
    let width = 8;
    let padded = || format!("{:width$.1} {name}", stats.1, name = stats.2);
    let checked = || { assert!(stats.0 < 3, "bad {}", stats.2); debug_assert_ne!(stats.1, 0.0) };
    let listed = || vec![stats.0; width];
    let mut counted = || bump!(stats.0);
    let unfinished = || -> u8 { unimplemented!("{width}") };
    let (mut a, mut b) = (1, 2);
    let mut swap = || (a, b) = (b, a);
    let traced = || dbg!(stats.2);
}
