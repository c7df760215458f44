"""The generated cases that tests rest on, each named for what it shows.

They are stored whole in `programs.json`, so the grammar is free to change. `harness reproduce WORD
--source` prints one, and `python -m tests.cases NAME SEED` stores another. A test that only
compares captures is better given a small program. These need what only a generated case has: a use
beside its closure, or values to run with.
"""

import json
import sys
from pathlib import Path

from harness.sources.stored import program_of

_FILE = Path(__file__).with_name("programs.json")
STORED: dict[str, str] = json.loads(_FILE.read_text(encoding="utf-8"))
# By name, the lines that matter, in order. `test_cases.py` checks that they are there.
LINES: dict[str, list[str]] = {}


def _case(name: str, lines: str) -> str:
    """A last line `// WHEN: ...` is the use that `borrowck` adds, and when it comes."""
    LINES[name] = [line.strip() for line in lines.strip().splitlines()]
    return STORED[name]


def store(name: str, seed: str) -> None:
    STORED[name] = program_of(seed).packed()
    _FILE.write_text(json.dumps(STORED, indent=0, sort_keys=True) + "\n", encoding="utf-8")


ASSIGNS_A_VARIABLE = _case("assigns_a_variable", "let mut c0 = || { y = any(); };")
MOVES_A_TUPLE = _case("moves_a_tuple", "let mut c0 = move || { x; };")
NESTS_AND_CAPTURES_CLOSURES = _case(
    "nests_and_captures_closures",
    """
    let mut c1 = move || {
        drop(c0);
        let mut c2 = || { if !look(&x[0]) { loop { break; } } };
    """,
)
LOSES_A_BINDING_OF_ITS_OWN_OPAQUE = _case(
    "loses_a_binding_of_its_own_opaque",
    """
    let mut x = f();
    let (Loud(u32::MIN..=u32::MAX), mut b1) = x;
    """,
)
CRASHES_ON_ITS_OWN_OPAQUE = _case(
    "crashes_on_its_own_opaque",
    """
    fn f() -> impl Copy {
        let mut c0 = || match x { &(mut b1) => { let v2 = x; }, };
    """,
)
CAPTURES_PART_OF_ITS_OWN_OPAQUE = _case(
    "captures_part_of_its_own_opaque",
    """
    let mut x = Some(f());
    Some(mut b4 @ &Loud(u32::MIN..=u32::MAX, ..)) => {},
    """,
)
BORROWS_UNIQUELY_IN_ASYNC = _case(
    "borrows_uniquely_in_async",
    """
    let mut c0 = async || {
        let v4 = &mut *x;
        let v6 = &x;
    """,
)
UPDATES_AN_ASSOCIATED_FIELD = _case("updates_an_associated_field", "as Same>::Ty")
RETURNS_AN_OPAQUE_TYPE = _case("returns_an_opaque_type", "fn f() -> impl\nlet mut c0")
CASTS_AN_INDEXED_REFERENCE = _case(
    "casts_an_indexed_reference",
    """
    let mut c0 = async |v2: Loud| {
        match *x[0] {
        x[0] as *mut (Box<(T, Loud)>, S0<Loud>);
    """,
)

# For `borrowck`.
BORROWS_WHAT_WAS_MOVED = _case(
    "borrows_what_was_moved",
    """
    let mut c0 = || { y };
    // alive: let v2 = &mut y
    """,
)
NEEDS_A_MUT_CLOSURE = _case(
    "needs_a_mut_closure",
    """
    let mut c0 = move || { let v1 = &mut x; };
    c0();
    """,
)
ASSIGNS_WITHIN_A_MOVED_UNION = _case(
    "assigns_within_a_moved_union",
    """
    union U3 { a: E1 }
    union U4 { a: U3, b: U3 }
    struct S5(E0, String, U4);
    x.2;
    // alive: x.2.a.a = any()
    """,
)
INDEXES_UNDER_AN_FN_BOUND = _case(
    "indexes_under_an_fn_bound",
    """
    unsafe fn f(mut x: Box<[*mut U0]>, y: Rc<*const u8>) {
        call_fn(|| {
            let mut c3 = || (*(*x)[!look(&y) as usize]).b = any();
    """,
)

# For `runtime`. `Loud` prints its number when it is dropped.
WRITES_TO_A_COPY = _case(
    "writes_to_a_copy",
    """
    mut y: ((bool, bool), Loud)
    let mut c0 = move || {
        y.1.0 ^= look(&*x) as u32;
    """,
)
LEAVES_A_DESTRUCTOR_BEHIND = _case(
    "leaves_a_destructor_behind",
    """
    mut x: ((Loud, String, Loud), Loud)
    let mut c0 = move || {
        x.0;
        (y, x.1.0) = (any(), any());
    """,
)
LEAVES_A_CELL_BEHIND = _case(
    "leaves_a_cell_behind",
    """
    mut x: (Cell<u8>, &mut String, u8)
    let mut c0 = move || {
        x.2 = any();
    """,
)
BORROWS_TWO_FIELDS = _case(
    "borrows_two_fields",
    """
    let mut c0 = || {
        x.b = any();
        let v3 = &mut x.c;
    """,
)
CALLS_A_CLOSURE_THAT_OWNS_A_FIELD = _case(
    "calls_a_closure_that_owns_a_field",
    """
    fn f(mut x: (u32, u8, Loud)) {
        let mut c0 = move || { let v1 = &x.2; };
        c0();
    """,
)

# For `migration`.
NEEDS_MIGRATING = _case(
    "needs_migrating",
    """
    fn f(mut x: (&mut &mut (u8, bool), Loud)) {
        let mut c0 = || {
            (v1, ..) = x;
    """,
)
NEEDS_TWO_VARIABLES_MIGRATED = _case(
    "needs_two_variables_migrated",
    """
    let mut y: (u32, Loud) = any();
    let mut c0 = move || {
        let v2 = &mut (**x.0).0;
        let u32::MIN..=u32::MAX = y.0;
    """,
)
GETS_A_FIX_OF_TWO_VARIABLES = _case(
    "gets_a_fix_of_two_variables",
    """
    call_mut(move || {
        let v8 = &mut *y.0;
        **x.0.0 <= **x.0.0;
    """,
)


if __name__ == "__main__":
    store(*sys.argv[1:])
