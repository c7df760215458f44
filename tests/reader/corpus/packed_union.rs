#![allow(unused)]
use std::mem::ManuallyDrop;
use std::ptr;

#[repr(C, packed)]
struct Header { kind: u8, len: u32, name: String }

#[repr(C)]
union Word { int: u32, bytes: [u8; 4], halves: (u16, u16), text: ManuallyDrop<String> }

fn main() {
    let mut h = Header { kind: 1, len: 2, name: String::new() };
    let len = || h.len;
    let mut grow = || h.len += 1;
    let address = || unsafe { ptr::addr_of!(h.len).read_unaligned() };
    let kind = move || h.kind;
    let name = || drop(h.name);

    let mut w = Word { int: 7 };
    let low = || unsafe { w.halves.0 };
    let mut clear = || w.bytes = [0; 4];
    let test = || unsafe { match w { Word { int: 0 } => true, _ => false } };
}
