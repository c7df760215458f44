#![feature(rustc_attrs)]
#[rustc_delayed_bug_from_inside_query]
fn main() {}
