struct Buffer { data: Vec<u8>, pos: usize }

fn conflict(mut b: Buffer) {
    let mut push = || b.data.push(1);
    let size = || b.data.len(); //~ ERROR cannot borrow
    push();
    size();
}

fn not_mutable() {
    let b = Buffer { data: Vec::new(), pos: 0 };
    let mut step = || b.pos += 1; //~ ERROR cannot assign
    step();
}

fn escapes() -> impl Fn() -> usize {
    let b = Buffer { data: Vec::new(), pos: 0 };
    || b.pos //~ ERROR may outlive
}

fn behind_shared(b: &Buffer) {
    let mut rewind = || b.pos = 0; //~ ERROR cannot assign
    rewind();
}

fn main() {}
