"""The generated cases that tests rest on, each named for what it shows.

A test that only compares captures is better given a small program. These need what only a
generated case has: a use beside its closure, values to run with, or a seed to replay and shrink.
"""

# For each seed, the lines that matter, in order. `test_cases.py` checks that they are there.
LINES: dict[str, list[str]] = {}


def _case(seed: str, lines: str) -> str:
    """A last line `// WHEN: ...` is the use that `borrowck` adds, and when it comes."""
    LINES[seed] = [line.strip() for line in lines.strip().splitlines()]
    return seed


ASSIGNS_A_VARIABLE = _case("g2-default-147-e2021", "let mut c0 = || { y = any(); };")
MOVES_A_TUPLE = _case("g2-default-96-e2021", "let mut c0 = move || { x; };")
NESTS_AND_CAPTURES_CLOSURES = _case(
    "g1-nested-3",
    """
    let mut c1 = move || {
        drop(c0);
        let mut c2 = || { if !look(&x[0]) { loop { break; } } };
    """,
)
LOSES_A_BINDING_OF_ITS_OWN_OPAQUE = _case(
    "g2-types-1335",
    """
    let mut x = f();
    let (Loud(u32::MIN..=u32::MAX), mut b1) = x;
    """,
)
CRASHES_ON_ITS_OWN_OPAQUE = _case(
    "g2-types-2145",
    """
    fn f() -> impl Copy {
        let mut c0 = || match x { &(mut b1) => { let v2 = x; }, };
    """,
)
CAPTURES_PART_OF_ITS_OWN_OPAQUE = _case(
    "g3-default-346538070681",
    """
    let mut x = Some(f());
    Some(mut b4 @ &Loud(u32::MIN..=u32::MAX, ..)) => {},
    """,
)
BORROWS_UNIQUELY_IN_ASYNC = _case(
    "g2-types-430",
    """
    let mut c0 = async || {
        let v4 = &mut *x;
        let v6 = &x;
    """,
)
UPDATES_AN_ASSOCIATED_FIELD = _case("g3-nested-36-e2021", "as Same>::Ty")
RETURNS_AN_OPAQUE_TYPE = _case("g2-types-4-e2021", "fn f() -> impl\nlet mut c0")
CASTS_AN_INDEXED_REFERENCE = _case(
    "g2-default-666114267726-e2021",
    """
    let mut c0 = async |v2: Loud| {
        match *x[0] {
        x[0] as *mut (Box<(T, Loud)>, S0<Loud>);
    """,
)

# For `borrowck`.
BORROWS_WHAT_WAS_MOVED = _case(
    "g2-default-331-e2021",
    """
    let mut c0 = || { y };
    // alive: let v2 = &mut y
    """,
)
NEEDS_A_MUT_CLOSURE = _case(
    "g2-default-451-e2021",
    """
    let mut c0 = move || { let v1 = &mut x; };
    c0();
    """,
)
ASSIGNS_WITHIN_A_MOVED_UNION = _case(
    "g2-default-666114178201-e2021",
    """
    union U3 { a: E1 }
    union U4 { a: U3, b: U3 }
    struct S5(E0, String, U4);
    x.2;
    // alive: x.2.a.a = any()
    """,
)
INDEXES_UNDER_AN_FN_BOUND = _case(
    "g2-default-40680921-r65",
    """
    unsafe fn f(mut x: Box<[*mut U0]>, y: Rc<*const u8>) {
        call_fn(|| {
            let mut c3 = || (*(*x)[!look(&y) as usize]).b = any();
    """,
)

# For `runtime`. `Loud` prints its number when it is dropped.
WRITES_TO_A_COPY = _case(
    "g2-default-20002530",
    """
    mut y: ((bool, bool), Loud)
    let mut c0 = move || {
        y.1.0 ^= look(&*x) as u32;
    """,
)
LEAVES_A_DESTRUCTOR_BEHIND = _case(
    "g2-drop-484-e2021",
    """
    mut x: ((Loud, String, Loud), Loud)
    let mut c0 = move || {
        x.0;
        (y, x.1.0) = (any(), any());
    """,
)
LEAVES_A_CELL_BEHIND = _case(
    "g2-drop-40-e2021",
    """
    mut x: (Cell<u8>, &mut String, u8)
    let mut c0 = move || {
        x.2 = any();
    """,
)
BORROWS_TWO_FIELDS = _case(
    "g2-drop-345-e2021",
    """
    let mut c0 = || {
        x.b = any();
        let v3 = &mut x.c;
    """,
)
CALLS_A_CLOSURE_THAT_OWNS_A_FIELD = _case(
    "g2-drop-550-e2021",
    """
    fn f(mut x: (u32, u8, Loud)) {
        let mut c0 = move || { let v1 = &x.2; };
        c0();
    """,
)

# For `migration`.
NEEDS_MIGRATING = _case(
    "g2-drop-284-e2018",
    """
    fn f(mut x: (&mut &mut (u8, bool), Loud)) {
        let mut c0 = || {
            (v1, ..) = x;
    """,
)
NEEDS_TWO_VARIABLES_MIGRATED = _case(
    "g2-drop-2583-e2018",
    """
    let mut y: (u32, Loud) = any();
    let mut c0 = move || {
        let v2 = &mut (**x.0).0;
        let u32::MIN..=u32::MAX = y.0;
    """,
)
GETS_A_FIX_OF_TWO_VARIABLES = _case(
    "g2-drop-4731-e2018",
    """
    call_mut(move || {
        let v8 = &mut *y.0;
        **x.0.0 <= **x.0.0;
    """,
)
