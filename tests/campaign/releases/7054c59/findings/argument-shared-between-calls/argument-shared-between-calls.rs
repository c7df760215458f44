//@ edition: 2021
#![forbid(unsafe_code)]
#![allow(warnings)]
use std::cell::Cell;
fn read(text: &str) {
    assert!(
        text == TEXT,
        "harm: read after its owner was dropped or changed"
    )
}
fn empty(length: usize) {
    println!("{}", length);
    assert!(
        length == 0,
        "harm: a new argument has an earlier one's contents"
    )
}
const TEXT: &str = "a text that is kept on the heap";
fn store<'a, 'b>(short: &'a str, out: &'b Cell<Option<&'b str>>)
where
    'a: 'b,
{
    let mut c = |mut own: String| {
        empty(own.len());
        own.push('x');
        out.set(Some(short));
    };
    (|mut own: String| {
        own.push('x');
    })(String::new());
    c(String::new());
}
fn main() {
    let out = &*Box::leak(Box::new(Cell::new(None)));
    store(TEXT, out);
    read(out.take().unwrap());
}
