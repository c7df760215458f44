//@ edition: 2021
#![allow(warnings)]
type Alias<T> = T;
trait Same {
    type Ty;
}
impl<T> Same for T {
    type Ty = T;
}
fn any<T>() -> T {
    loop {}
}
fn once<R>(call: impl FnOnce() -> R) {
    call();
}
struct S0<'p> {
    a: <u8 as Same>::Ty,
    b: &'p u8,
}
struct S1<'p, T> {
    a: Alias<T>,
    b: <&'p mut (u8, String) as Same>::Ty,
    c: <String as Same>::Ty,
}
fn f<'a, 'b, 's, 't, 'u, 'v, T>(
    mut y: T,
    p: &'t mut S1<'u, &'u mut (u8, bool)>,
    q: &'t S1<'s, &'u mut (u8, bool)>,
) where
    'u: 't,
{
    let mut x: S0<'static> = any();
    let mut c0 = async || {
        S0 { ..x };
    };
    drop(c0());
    once(move || {
        let v6: &'t mut (u8, bool) = &mut *p.a;
    });
    let mut v7: (String, String) = any();
    let mut c2 = async || match ({
        v7.1 as String;
        true
    }) {
        true => {}
        _ => {}
    };
    drop(c2());
    let mut v9: bool = any();
    let mut c3 = async || {
        ({
            while let true = v9 {
                break;
            }
            1.5f64
        }) % 1.5f64;
    };
    drop(c3());
}
fn main() {}
