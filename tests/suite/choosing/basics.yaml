# Programs with no closure, each for something that the tests rest on. They may name the `items` of
# subjects.yaml, and `main` exits with what `test` returns. A stub that leaves the same program for
# every source cannot pass both of the vital ones.
exit:
  lacks: what even the smallest program needs
  code: fn test() -> u8 { 42 }
  exit_code: 42
  is_vital: true
variables:
  lacks: variables and sums
  code: fn test() -> u8 { let mut x = 3; x = x + 4; x }
  exit_code: 7
  is_vital: true
generics:
  lacks: generic structs and references
  code: fn test() -> u8 { let mut x = Pair(3, 4); let p = &mut x; p.0 = 5; look(&x); x.0 + x.1 }
  exit_code: 9
call_traits:
  lacks: the `Fn` traits
  code: "fn call<F: FnOnce() -> u8>(f: F) -> u8 { f() } fn five() -> u8 { 5 } fn test() -> u8 { call(five) }"
  exit_code: 5
destructors:
  lacks: destructors, or C's `putchar`
  code: fn test() -> u8 { let x = Loud(1); let y = Loud(2); 3 }
  exit_code: 3
  stdout: "21"
library:
  lacks: "`Box`, from `std`"
  code: fn test() -> u8 { *Box::new(6) }
  exit_code: 6
types:
  lacks: a check of types
  code: |
    fn test() -> u8 {
        let x: u8 = (); //~ ERROR
        2
    }
moves:
  lacks: a check of moves
  code: |
    fn test() -> u8 {
        let x = Own(2);
        let y = x;
        let z = x; //~ ERROR
        z.0
    }
borrows:
  lacks: a check of borrows
  code: |
    fn test() -> u8 {
        let mut x = 2;
        let p = &x;
        x = 3; //~ ERROR
        *p
    }
