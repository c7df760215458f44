"""Programs that grow in one way each, for the tests and the benchmark of `explain`."""

# A type of level `n` that holds the one below, `{b}`, twice.
LEVELS = {
    "box": "struct T{n}(Box<{b}>, Box<{b}>);",
    "value": "#[derive(Clone, Copy)] struct T{n}({b}, {b});",
    "tuple": "struct T{n}(({b}, {b}));",
    "array": "struct T{n}([{b}; 1], [{b}; 1]);",
    "enum": "enum T{n} {{ A({b}), B({b}) }}",
    "option": "struct T{n}(Option<{b}>, Result<{b}, Vec<{b}>>);",
    "arc": "struct T{n}(std::sync::Arc<{b}>);",
    "reference": "struct T{n}(&'static {b}, &'static {b});",
    "cycle": "struct T{n}(Box<{b}>, Box<{b}>, Option<Box<Top>>);",
    "pair": "struct T{n}(Pair<{b}>);",
    "alias": "type T{n} = ({b}, {b});",
    "wide": "struct T{n}({b}, {b}, {b}, {b}, {b}, {b}, {b}, {b}, {b}, {b}, {b}, {b});",
    "wide alias": "type T{n} = ({b}, {b}, {b}, {b}, {b}, {b}, {b}, {b});",
    "signature": "type T{n} = Two<Box<dyn Fn({b}, {b})>>;",
    "associated": "struct S{n}; impl Has for S{n} {{ type It = ({b}, {b}, {b}, {b}); }}"
    "type T{n} = <S{n} as Has>::It;",
    "generic alias": "type T{n} = Two<{b}>;",
}
# The same for the values of a function.
STEPS = {
    "let": "let v{n} = (v{b}, v{b});",
    "call": "let v{n} = twice(v{b});",
    "wide call": "let v{n} = twice((v{b}, v{b}, v{b}, v{b}, v{b}, v{b}, v{b}, v{b}, v{b}));",
    "inferred": "let mut v{n} = Default::default(); let mut w{n} = v{b}; w{n} = (v{n}, v{n});",
    "closures": "let w{n} = v{b}; let v{n} = move || {{ let _ = (&v{b}, &w{n}); }};",
    "borrowing closures": "let w{n} = v{b}; let v{n} = || {{ let _ = (&v{b}, &w{n}); }};",
}
# The fields of `T{n}<A>`.
GENERIC = {
    "generic": "T{b}<A>, T{b}<A>",
    "growing": "T{b}<(A, A)>",
    "branching": "T{b}<(A, u8)>, T{b}<(A, u16)>",
    "endless": "A, Option<Box<T{n}<(A, A)>>>",
}
_SHARED = """
struct Pair<A>(A, A);
trait Has { type It; }
type Two<A> = (A, A);
fn twice<A: Copy>(a: A) -> (A, A) { (a, a) }
"""
_USES = """
fn f(x: (Top, String), y: Top) {
    let a = || { let _ = &x.0; };
    let b = move || { let _ = (&x.0, &y); };
}
"""
SHAPES = (*LEVELS, *STEPS, *GENERIC)


def doubling(shape, levels, leaf="u8"):
    """Written out in full, the type that its last closure captures has `2 ** levels` leaves."""
    numbers = range(1, levels + 1)
    if shape in STEPS:
        steps = "\n".join(STEPS[shape].format(n=n, b=n - 1) for n in numbers)
        # An inferred chain is bound from its last variable to its first.
        first, whole = ("let v0 = Default::default();", 0) if shape == "inferred" else ("", levels)
        last = f"let c = move || {{ let _ = v{whole}; drop(v{whole}); }};"
        return f"{_SHARED}fn f(v0: {leaf}) {{\n{first}\n{steps}\n{last}\n}}\n"
    if shape in LEVELS:
        items = [f"#[derive(Clone, Copy)] struct T0({leaf});"]
        items += [LEVELS[shape].format(n=n, b=f"T{n - 1}") for n in numbers]
        top = f"T{levels}"
    else:
        items = ["struct T0<A>(A);"]
        items += [f"struct T{n}<A>({GENERIC[shape].format(n=n, b=n - 1)});" for n in numbers]
        top = f"T{levels}<{leaf}>"
    return "\n".join([_SHARED, *items, f"type Top = {top};", _USES])


def many_closures(count, nested=False):
    """All in one function, or in one closure there, each with a variable of its own."""
    variables = [f"let mut v{n} = (0u8, String::new());" for n in range(count)]
    closures = [f"let c{n} = || {{ v{n}.0 += p.0; v{n}.1.len() }};" for n in range(count)]
    if nested:
        closures = ["let outer = || {", *closures, "};"]
    return "\n".join(["fn f(p: &(u8, u8)) {", *variables, *closures, "}"])
