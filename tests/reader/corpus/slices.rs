#![allow(unused)]
fn sum(values: &[i32], at: usize) -> i32 {
    let ends = || match values { [] => 0, [x] => *x, [a, .., b] => a + b };
    let pick = || values[at];
    let tail = || values[1..].iter().sum::<i32>();
    ends() + pick() + tail()
}

fn main() {
    let mut grid = [[0u8; 3]; 2];
    let (row, col) = (1, 2);
    let mut set = |v| grid[row][col] = v;
    set(4);
    let words = [String::from("a"), String::from("b"), String::from("c")];
    let peek = || { let [_, ref rest @ ..] = words; rest.len() };
    let skip = || { let [_, _, _] = words; };
    let head = || { let [h, ..] = words; h };
    let mut v = vec![(1, 2), (3, 4)];
    let mut bump = || v[0].1 += 1;
    bump();
    let walk = || for (a, b) in &v { println!("{a} {b}") };
    let eat = || for pair in v { drop(pair) };
}
