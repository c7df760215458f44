//@ edition: 2024
use std::thread;

struct Cache<'k> { store: Vec<u8>, hot: &'k [u8], hits: usize }
type Hook<'a> = Box<dyn FnMut(&str) -> usize + 'a>;
struct Hooks<'a> { all: Vec<Hook<'a>>, last: Option<Box<dyn Fn() -> usize + Send + 'a>> }

impl<'k> Cache<'k> {
    fn hot_length(&self) -> impl Fn() -> usize + use<'k> { let hot = self.hot; move || hot.len() }
    fn counter<'s>(&'s mut self) -> impl FnMut(usize) + 's where 'k: 's { |by| self.hits += by }
    fn writer(&mut self) -> Box<dyn FnMut(&[u8]) + '_> { Box::new(|more| self.store.extend_from_slice(more)) }
}

fn adder(by: i32) -> impl Fn(i32) -> i32 + use<> { move |x| x + by }
fn appender<'a>(tail: &'a str) -> impl Fn(&mut String) + 'a { move |text| text.push_str(tail) }
fn boxed<'a>(tail: &'a (String, u8)) -> Box<dyn Fn(&mut String) + 'a> { Box::new(|text| text.push_str(&tail.0)) }
fn pusher<'a>(item: &'a u8) -> Box<dyn Fn(&mut Vec<&'a u8>) + 'a> { Box::new(move |all| all.push(item)) }
fn compose<'a, F: Fn(u8) -> u8 + 'a>(first: F, then: Box<dyn Fn(u8) -> u8 + 'a>) -> impl Fn(u8) -> u8 + 'a {
    move |x| then(first(x))
}
fn relay<'a>(sink: Box<dyn Fn(&str) + 'a>, text: &'a str) -> impl Fn() + 'a { move || sink(text) }
fn forward<'a>(sink: impl Fn(&str) + 'a, text: &'a str) -> impl Fn() + 'a { move || sink(text) }

fn register<'a>(hooks: &mut Hooks<'a>, cache: &'a Cache<'a>, seen: &'a mut Vec<String>) {
    hooks.all.push(Box::new(|word| { seen.push(word.to_string()); word.len() }));
    hooks.last = Some(Box::new(|| cache.hot.len()));
}

fn in_parallel(cache: &mut Cache<'_>, parts: &mut [u8]) -> usize {
    thread::scope(|scope| {
        for part in parts.chunks_mut(2) { scope.spawn(move || part.reverse()); }
        thread::Builder::new().spawn_scoped(scope, || cache.hits += 1).unwrap();
        let length = scope.spawn(|| cache.store.len());
        length.join().unwrap()
    })
}

fn annotated<'a>(pair: &'a (u8, u8)) -> &'a u8 { (|v: &'a u8| -> &'a u8 { let _ = pair.1; v })(&pair.0) }
fn promote<'s, 'k>(cache: &'s mut Cache<'k>) where 's: 'k { let mut step = || cache.hot = &cache.store[..]; }
