//@ edition: 2024
#![feature(ergonomic_clones)]
use std::rc::Rc;

struct Registry {
    names: Vec<Rc<String>>,
}

impl Registry {
    fn add_twice(&mut self, name: Rc<String>) -> usize {
        self.names.push(name.use);
        self.names.push(name);
        self.names.len()
    }
}

fn main() {
    let mut registry = Registry { names: Vec::new() };
    let count = registry.add_twice(Rc::new(String::from("a")));
    println!("{count}");
}
