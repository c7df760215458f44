//! A library: there is no `main`.

pub struct Lexer<'src> { input: &'src [u8], at: usize, errors: &'src mut Vec<String> }

impl<'src> Lexer<'src> {
    /// Skips blanks, e.g. `|| ()` is not a closure here.
    pub fn skip(&mut self) -> usize {
        let peek = |at: usize| self.input.get(at).copied();
        let mut complain = |b: u8| self.errors.push(format!("odd byte {b:#x}"));
        let mut advance = || 'scan: loop {
            match peek(self.at) {
                Some(b' ' | b'\t') => self.at += 1,
                Some(b) if b > 127 => { complain(b); break 'scan self.at }
                _ => break self.at,
            }
        };
        advance()
    }
}

pub fn counter() -> Box<dyn FnMut() -> u64> {
    let mut n = 0;
    Box::new(move || { n += 1; n })
}

pub fn reborrow(x: &mut &mut (i32, i32), y: &&(i32, i32)) {
    let mut c = move || x.0 = y.1;
    c();
}
