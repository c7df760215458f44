//@ edition: 2021
//@ reference: destructors.operation
// A value's own destructor runs first, and then its parts are dropped, first to last.
#![allow(warnings)]
struct Loud(u32);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("{}", self.0);
    }
}
fn main() {
    let mut x = (Loud(1), Loud(2));
    let c = || drop(x);
    drop(c);
    println!("gone");
}
