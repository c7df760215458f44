#![feature(rustc_attrs, stmt_expr_attributes)]
#![allow(unused)]

fn main() {
    let mut ship = Ship { hull: Hull { plates: 4, label: "aft".into() }, crew: vec![], fuel: 1.5 };

    let mut refuel = #[rustc_capture_analysis]
    || {
        ship.fuel += 2.0;
        println!("{} plates", ship.hull.plates);
    };
    refuel();

    let mut hire = #[rustc_capture_analysis] |name: &str| ship.crew.push(name.to_owned());
    hire("Ada");

    let both = || {
        let whole = &ship.hull;
        ship.hull.plates + whole.label.len() as u32
    };
    both();
    let refit = || Hull { plates: 9, ..ship.hull };
    refit();
    let count = move || ship.crew.len();
    assert_eq!(count(), 1);
}

struct Ship { hull: Hull, crew: Vec<String>, fuel: f64 }

#[derive(Debug, Default)]
struct Hull { plates: u32, label: String }
