//@ edition: 2021
mod parts; fn after(pair: (u8, u8)) { let c = || pair.1; }
fn main() {}
