#![allow(unused)]
mod case_2 { fn f(row: &[u8]) { let c = || match *row { [_, _] => true, _ => false }; } }
