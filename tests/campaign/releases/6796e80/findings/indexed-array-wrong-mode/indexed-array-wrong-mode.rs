//@ edition: 2021
#![feature(rustc_attrs, stmt_expr_attributes)] #![allow(warnings, dangerous_implicit_autorefs)]
fn f(x: &mut [&mut u8]) {
    let c0 = #[rustc_capture_analysis] || {
        x[0] as *mut u8;
        &mut *x;
    };
}
fn main() {}
