//@ edition:2015
//@ check-pass
#![feature(rustc_attrs)]
#![feature(stmt_expr_attributes)]

fn call<F: FnOnce() -> R, R>(f: F) -> R { f() }

pub fn main() {
    let mut cell = (1, box_it(2));
    call(#[rustc_capture_analysis] || *cell.1 += 1);
    {
        let r = &mut cell;
        call(#[rustc_capture_analysis] || r.0 = 4);
    }
    call(#[rustc_capture_analysis] move || cell.0);

    fn box_it(n: isize) -> Box<isize> { Box::new(n) }
}
