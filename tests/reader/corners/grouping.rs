// Forms that tree-sitter groups otherwise than Rust does.
fn assignments(mut a: (), mut b: (), mut n: u8, mut m: u8, s: String, p: (String, u8)) {
    let c = || _ = *s;
    let c = || _ = p.0;
    let c = move || _ = p.1 + 1;
    let c = || || _ = *s;
    let c = || _ = || _ = *s;
    let c = async || _ = *s;
    let c = || _ = n = 1;
    let c = || a = n = 1;
    let c = || a = b = n = m;
    let c = || a = n += m;
    let c = || a = (n, m) = (1, 2);
    let c = || return n = 1;
    let c = || return n += m;
    let c = || return a = n = m;
    let c = || loop { break n = 1; };
    let c = || 'out: loop { break 'out n += 1; };
    let c = || return || n = 1;
    let c = || { let mut g; g = || n = 1; };
    let c = || match 1 { 0 | _ => _ = *s };
    let c = || { let (0 | _) = n; if let 0 | _ = m {} };
}

fn assignments_within(mut a: (), mut n: u8, m: u8, s: String, v: Vec<u8>) {
    let c = || _ /* nothing */ = *s;
    let c = || assert!(v.iter().map(|_| _ = *s).count() > 0);
    let c = || vec![|| _ = *s];
    let c = || return n + 1 == m;
    let c = || return ..n;
    let c = || a = return n = 1;
    let c = || a = _ = *s;
    let c = || _ = _ = *s;
    let c = || a = [_, n] = [1, 2];
    let c = || matches!(v.iter().map(|_| _ = *s).count(), 0);
    let c = || -> () { _ = *s };
    let c = || _ = ..n;
}
fn under_operators(mut n: u8, m: u8, s: String, t: bool, p: &mut (u8, u8)) {
    let c = &mut || n += 1;
    let c = &|| _ = *s;
    let c = &|| n + m;
    let c = &|| n..m;
    let c = || { t || return n = 1; };
    let c = || { !return n = 1; };
    let c = || *&mut p.0 = 1;
    let c = || return || n + m == p.1;
    let c = || return || n..m;
    let c = || return || n as u32;
    let c = || return || p.0.count_ones();
    let c = || return move || _ = p.1 + 1;
    let c = || return n..m;
    let c = || return t || n == m;
    let c = || return &p.0 == &m;
    let c = || loop { break &p.0 };
    let c = || return p.0 as u32;
    let c = || return [n][0];
}

macro_rules! nothing { () => {} }

fn operands_that_look_like_operators(p: &(u8, u8), q: &u8, k: &usize, v: Vec<u8>, s: String, mut n: i8) {
    let c = || for i in 0..*q {};
    let c = || for i in *q..*q + p.0 {};
    let c = || v[..*k].len();
    let c = || v[1..*k - 1].len();
    let c = || v[*k..].len();
    let c = || 0..-n;
    let c = || 0..[p.0][0];
    let c = || &s..&s;
    let c = || 0.. /* up to */ *q;
    let c = || loop { break *q };
    let c = || loop { break &s };
    let c = || { loop { break &mut n }; };
    let c = || loop { break (p.0, *q) };
    let c = || loop { break [p.1] };
    let c = || loop { break -n };
    let c = || loop { break ..*q };
    let c = || loop { if true {} break *q + p.1 };
    let c = || 'out: loop { break 'out *q };
    let c = || loop { break || s.len() };
    let c = || loop { break |a: u8| a + *q };
    let c = || loop { match *q { 0 => break, _ => break } };
    let c = || loop { break // no -operand
    };
    let c = || { return &&s; };
    let c = || { return || p.0; };
    let c = || { return||p.0; };
    let c = || { if true {} || p.0 };
    let c = || { for _ in 0..1 {} &&s };
    let c = || { match *q { _ => {} }
        || p.1 };
    let c = || { nothing!{} *q };
    let c = || { let t = { true } || p.0 == 1; };
    let c = || match *p { (0, _) => {} (_, 0) => {} _ => {} };
    let c = || assert!((0..*q).count() > 0);
    let c = || matches!((0..*q).count(), 0);
}

fn returned(s: String) -> impl FnOnce() -> String {
    return || s;
}
