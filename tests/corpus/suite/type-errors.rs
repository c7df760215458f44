//@ edition: 2021
fn outside(pair: (String, u8)) {
    let c = || drop(pair.0);
    let _: u8 = "one"; //~ ERROR mismatched types
}

fn inside(pair: (String, u8)) {
    let c = || pair.missing; //~ ERROR no field
}
fn main() {}
