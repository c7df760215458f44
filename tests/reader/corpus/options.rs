#![allow(unused)]
use std::mem;
use std::num::ParseIntError;

struct Form { age: Option<u8>, nick: Option<String>, raw: String, status: Result<u8, String> }

fn fill(f: &mut Form) -> Result<(), ParseIntError> {
    let mut parse = || -> Result<(), ParseIntError> {
        f.age = Some(f.raw.trim().parse()?);
        Ok(())
    };
    parse()?;
    let mut shout = || if let Some(n) = &mut f.nick { n.make_ascii_uppercase() };
    let adult = || f.age.map_or(false, |a| a >= 18);
    let mut drain = || mem::take(&mut f.raw);
    let failed = || match f.status { Ok(_) => 0, Err(ref e) => e.len() };
    Ok(())
}

fn finish(f: Form) {
    let nick = || f.nick.unwrap_or_default();
    let status = || -> Result<u8, String> { Ok(f.status? + 1) };
}

fn main() {}
