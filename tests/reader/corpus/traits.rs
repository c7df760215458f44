#![allow(unused)]
trait Animal {
    type Food;
    fn name(&self) -> String;
    fn feed(&mut self, food: Self::Food);
    fn greet(&self) -> String {
        let build = || format!("I am {}", self.name());
        build()
    }
}
struct Cat { lives: u8 }
impl Animal for Cat {
    type Food = u8;
    fn name(&self) -> String { "cat".to_string() }
    fn feed(&mut self, food: u8) { self.lives += food }
}
trait Consume: Sized { fn consume(self) {} }
impl<T> Consume for T {}

fn keep<A: Animal>(mut a: A, food: A::Food) { (|| a.feed(food))() }

fn main() {
    let mut farm = (Cat { lives: 9 }, Cat { lives: 1 });
    let hello = || farm.0.greet();
    let mut lunch = || farm.1.feed(1);
    let ufcs = || <Cat as Animal>::name(&farm.0);
    let gone = || farm.1.consume();
    let mut pet: Box<dyn Animal<Food = u8>> = Box::new(Cat { lives: 2 });
    let mut snack = || pet.feed(2);
}
