use std::cell::{Cell, RefCell};
use std::rc::Rc;

#[derive(Default)]
struct Ui { clicks: Cell<u32>, log: RefCell<Vec<String>>, title: String }

fn main() {
    let ui = Ui::default();
    let click = || ui.clicks.set(ui.clicks.get() + 1);
    let note = |s: &str| ui.log.borrow_mut().push(s.into());
    let both = || { click(); note("clicked") };
    both();

    let shared = Rc::new(Ui::default());
    let title = || shared.title.len();
    title();
    let handler = {
        let shared = Rc::clone(&shared);
        move || shared.clicks.replace(0)
    };
    handler();
    let total = Rc::new(RefCell::new(0));
    let weak = Rc::downgrade(&total);
    let add = |n| *total.borrow_mut() += n;
    add(2);
    let alive = move || weak.upgrade().is_some();
    assert!(alive());
}
