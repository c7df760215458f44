let mut scores = (10, 20);
let bonus = 5;
let mut award = || scores.0 += bonus;
let other = || scores.1;
award();
assert_eq!(other(), 20);

let text = String::from("bye");
let r = &text;
let length = move || r.len();
length();
let farewell = || text.into_bytes();
farewell();
