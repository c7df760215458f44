#![allow(unused)]
struct Config { depth: u32, name: String, flags: (bool, bool) }

fn main() {
    let mut cfg = Config { depth: 0, name: "root".to_owned(), flags: (true, false) };
    let mut outer = || {
        let mut local = cfg.depth;
        let mut inner = || {
            local += 1;
            let innermost = || cfg.flags.0;
            cfg.flags.1 = innermost();
        };
        inner();
    };
    outer();
    let factory = || move || cfg.name.len();
    let base = 10;
    let curried = |a: i32| move |b: i32| a + b + base;
    let shadow = |base: i32| { let cfg = base; cfg + 1 };
}
