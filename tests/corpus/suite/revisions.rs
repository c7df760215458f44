//@ revisions: old new
//@[old] edition: 2018
//@[new] edition: 2021
//@ check-pass
#[cfg(new)]
struct Pair(String, u8);
#[cfg(old)]
struct Pair(u8, String);

fn first(pair: Pair) {
    let c = || drop(pair.0);
}
fn main() {}
