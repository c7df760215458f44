#![allow(unused)]
struct Letter { to: String, body: String }

fn needs_fn(_: impl Fn()) {}

fn main() {
    let l = Letter { to: "a".into(), body: "b".into() };
    let send = || drop(l.body);
    println!("{}", l.body); //~ ERROR borrow of moved value
    needs_fn(|| drop(l.to)); //~ ERROR cannot move out

    let m = Letter { to: String::new(), body: String::new() };
    let r = &m;
    let steal = || { let _s = r.to; }; //~ ERROR cannot move out

    let later: u8;
    let init = || later = 1; //~ ERROR
}
