//@ run-pass
#![allow(unused)]
#[derive(Debug)]
struct Noisy(&'static str);
impl Drop for Noisy {
    fn drop(&mut self) {
        let say = || println!("dropping {}", self.0);
        say()
    }
}

fn main() {
    struct Guard { id: u8, inner: Noisy }
    impl Drop for Guard { fn drop(&mut self) {} }

    let pair = (Noisy("a"), Noisy("b"));
    let reversed = || { drop(pair.1); drop(pair.0); };
    let g = Guard { id: 1, inner: Noisy("g") };
    let borrowed = || println!("{:?}", g.inner);
    let copy_field = move || g.id;
    let whole = move || println!("{:?}", g.inner);
    let kept = (Noisy("c"), Noisy("d"));
    let migrated = || { let _ = &kept; std::mem::forget(kept.0) };
}
