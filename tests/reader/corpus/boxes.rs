#![allow(unused)]
struct Node { value: i32, tag: String, next: Option<Box<Node>> }

fn leaf(value: i32) -> Box<Node> {
    Box::new(Node { value, tag: format!("n{value}"), next: None })
}

fn main() {
    let mut head = leaf(1);
    let read = || head.value;
    let mut link = || head.next = Some(leaf(2));
    link();
    let length = || {
        let mut n = 1;
        let mut cur = &head.next;
        while let Some(node) = cur { n += 1; cur = &node.next; }
        n
    };
    let mut detach = || head.next.take();
    let tag = || head.tag;
    let other = leaf(3);
    let moved = move || other.value + 1;
    let mut n = 0;
    let mut boxed = Box::new(&mut n);
    let mut write = || **boxed = 5;
    write();
}
