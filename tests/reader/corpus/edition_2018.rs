//@ edition: 2018
#![allow(unused)]
struct Tally { yes: u32, no: u32, topic: String }

fn vote(t: &mut Tally, up: bool) {
    let mut cast = || if up { t.yes += 1 } else { t.no += 1 };
    cast();
    let read = || t.yes;
    read();
}

fn main() {
    let mut t = Tally { yes: 0, no: 0, topic: String::from("lunch") };
    let ignore = || { let _ = t; };
    let mut reset = || t.no = 0;
    let title = || t.topic.to_uppercase();
    let fail = || if t.yes > 9 { panic!("too many: {}", t.yes) };
    let take = || t.topic;
}
