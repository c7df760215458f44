//@ edition: 2021
//@ aux-build: shapes.rs
//@ aux-crate: tools=helpers.rs
//@ compile-flags: --cfg extra -Zcodegen-backend=/no/such.so -C linker=false
extern crate shapes;

#[cfg(extra)]
fn area(shape: shapes::Shape) -> impl Fn() -> u32 {
    move || shape.side.0 * tools::TWO
}
fn main() {}
