//@ edition: 2024
#![feature(closure_lifetime_binder, postfix_match)]
fn binder(pair: (u8, u8)) {
    let c = for<'a> |x: &'a u8| -> u8 { *x + pair.1 };
}

fn postfix(pair: (Option<u8>, u8)) {
    let c = || pair.0.match { Some(_) => 1, None => 0 };
}
fn main() {}
