//@ aux-build: lengths.rs
extern crate lengths;

pub struct Shape {
    pub side: lengths::Metres,
    pub name: String,
}
