//@ edition: 2024
#![feature(pin_ergonomics)]

// Stands for a future that is polled by hand.
struct Timer {
    ticks: u32,
}

fn tick(_timer: &pin mut Timer) {}

fn peek(timer: &pin const Timer) -> u32 {
    timer.ticks
}

fn drive(timer: &pin mut Timer, rounds: u32) -> u32 {
    let mut seen = 0;
    for _ in 0..rounds {
        tick(timer);
        seen += 1;
    }
    seen
}

fn main() {
    let mut timer = Timer { ticks: 3 };
    println!("{}", drive(&pin mut timer, 2));
    println!("{}", peek(&pin const timer));
}
