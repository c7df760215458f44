# The closures that the suite is made from, under the rules that they bear on. No result is written
# here: candidates.py puts each beside every use and under every bound, and the mutants choose.
#
#   given    the parameters of the function around the closure; each is `mut`
#   setup    statements before the closure
#   values   the arguments, where they do not follow from the types
#   returns  the value of the function, whose type is then `impl Sized`
#   uses     more statements to try beside the closure
#   only     what to observe, in place of the usual
#
# Each `N` becomes some number. A test adds up the numbers that its closure returns and those that are
# left in its variables, so a closure should return one or write one. computing.py works out the sum.
items:
  size_of_val: use std::mem::size_of_val;
  Cell: use std::cell::Cell;
  Rc: use std::rc::Rc;
  Arc: use std::sync::Arc;
  ManuallyDrop: use std::mem::ManuallyDrop;
  exit: 'extern "C" { fn exit(code: i32) -> !; }'
  putchar: 'extern "C" { fn putchar(byte: i32) -> i32; }'
  Own: struct Own(u8);
  Plain: >-
    struct Plain(u8); impl Copy for Plain {} impl Clone for Plain { fn clone(&self) -> Plain { *self } }
  Loud: >-
    struct Loud(u8);
    impl Drop for Loud { fn drop(&mut self) { unsafe { putchar('0' as i32 + self.0 as i32) }; } }
  Guard: >-
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> { fn drop(&mut self) { unsafe { putchar('G' as i32) }; } }
  Holder: struct Holder(&'static mut u8); impl Drop for Holder { fn drop(&mut self) {} }
  Packed: "#[repr(packed)] struct Packed<T>(T, T);"
  Handle: "#[repr(packed)] struct Handle(*mut u8);"
  Wide: "#[repr(align(4))] struct Wide(u8);"
  Pair: struct Pair<T>(T, T);
  Union: "union Union { a: (u8, u8) }"
  One: enum One { V(u8, u8) }
  Maybe: enum Maybe<T> { Yes(T), No }
  Two: enum Two<T, U> { A(T), B(U) }
  Open: "#[non_exhaustive] enum Open { V(u8) }"
  Void: enum Void {}
  ZERO: "const ZERO: u8 = 0;"
  Smart: >-
    struct Smart(u8, u8);
    impl std::ops::Deref for Smart { type Target = u8; fn deref(&self) -> &u8 { &self.0 } }
  Gauge: struct Gauge(u8); impl Gauge { fn get(&self) -> u8 { self.0 } }
  Counter: struct Counter(u8); impl Counter { fn bump(&mut self) { self.0 += 1; } }
  look: "fn look<T>(_: &T) {}"
  touch: "fn touch<T>(_: &mut T) {}"
  consume: "fn consume<T>(_: T) {}"
  read: "fn read(own: &Own) -> u8 { own.0 }"
  as_fn_mut: "fn as_fn_mut<F: FnMut() -> u8>(f: F) -> F { f }"
  hidden: fn hidden() -> impl Copy {}

rules:
  async.future:
    - {given: "x: (u8, u8)", closure: "async move || x.0"}
    - {given: "x: (Own, Own)", closure: "async move || look(&x.0)"}
    - {given: "x: Own, y: Loud", closure: "async move || (x, look(&y))", only: [drops of a future]}
  async.input:
    - {closure: "async |unused: Loud| {}", only: [drops of a future]}
  borrowck.behind-shared:
    - {given: "x: &(u8, u8)", closure: "|| x.0"}
  borrowck.copy:
    - &reads {given: "x: (u8, u8)", closure: "|| x.0"}
    - &copies {given: "x: (u8, u8)", closure: "move || x.0"}
  borrowck.disjoint:
    - &writes {given: "x: (u8, u8)", closure: "|| x.0 = N"}
  borrowck.earlier-loan:
    - *writes
    - {given: "x: *const u8", closure: "|| touch(&mut x)", uses: ["let p = &*x;"]}
  borrowck.earlier-move:
    - &borrows {given: "x: (Own, Own)", closure: "|| read(&x.0)"}
  borrowck.loan-ends: [*writes]
  borrowck.moved:
    - &moves {given: "x: (Own, Own)", closure: "|| x.0"}
    - *copies
  borrowck.overwrite:
    - {given: "x: &'a mut u8, y: &'a mut u8", closure: "|| { *x = N; *x }", uses: ["x = y;"]}
    - *writes
  borrowck.readers:
    - *reads
    - {given: "x: &mut u8", closure: "|| { *x = N; look(&x); }"}
  borrowck.reinitialise:
    - {given: "x: (Own, Own)", closure: "|| x.0", uses: ["x.0 = Own(N);"]}
  drop.contents:
    - {given: "x: (Box<Loud>, Loud)", closure: "|| x.0"}
    - {given: "x: (ManuallyDrop<Loud>, Loud)", closure: "|| x.0"}
  drop.fields:
    - {given: "x: (Loud, Loud)", closure: "|| x"}
    - {given: "x: Guard<Loud>", closure: "|| x"}
  drop.variables:
    - {given: "x: Loud, y: Loud", closure: "|| look(&(&x, &y))"}
  drop.with-closure:
    - &moves-loud {given: "x: (Loud, Loud)", closure: "|| x.1"}
    - &two-variables {given: "x: Loud, y: Loud", closure: "|| (y, x)"}
  edition2018.mention:
    - {given: "x: u8", closure: "|| { let _ = x; }", edition: 2018}
  edition2018.move:
    - {given: "x: Own", closure: "move || { let _ = x; N }", edition: 2018}
    - {given: "x: Loud", closure: "move || { let _ = x; }", edition: 2018, only: [drops]}
  edition2018.whole:
    - {given: "x: (u8, u8)", closure: "|| x.0 = N", edition: 2018}
    - {given: "x: (Loud, Loud)", closure: "|| x.1", edition: 2018, only: [drops]}
  escape.behind-mutable:
    - {given: "x: &'static mut u8", closure: "|| { *x = N; *x }", only: [static]}
    - {given: "x: Box<u8>", closure: "|| *x = N", only: [static]}
  escape.behind-shared:
    - {given: "x: &'static u8", closure: "|| *x", only: [static]}
  escape.borrow: [*reads, *writes, *moves]
  escape.bound:
    - {given: "x: u8", closure: "|| x = N", only: [scoped thread, Clone]}
  escape.captured-closure:
    - {given: "x: u8", setup: "let g = || x;", closure: "move || g()", only: [static]}
  escape.destructor:
    - {given: "x: Holder", closure: "|| { *x.0 = N; *x.0 }", only: [static]}
  kind.called:
    - &calls {given: "x: impl Fn(u8) -> Own", values: Own, closure: "|| x(N)"}
    - &calls-mut {given: "x: impl FnMut(u8) -> Own", values: Own, closure: "|| x(N)"}
    - {given: "x: Box<dyn FnMut(u8) -> Own>", values: "Box::new(Own)", closure: "|| x(N)"}
  kind.expected:
    - {setup: "let mut g = as_fn_mut(|| N);", closure: "|| g()"}
  kind.fn-mut:
    - *writes
    - {given: "x: &mut u8", closure: "|| (|| { *x = N; look(&x); })()"}
  kind.fn-once: [*moves, {given: "x: Own", closure: "move || read(&x)"}]
  layout.align:
    - {given: "x: Wide", closure: "|| x", only: [size in bytes]}
  layout.array:
    - {given: "x: [u8; 3]", closure: "move || x", only: [size in bytes]}
  layout.pointer:
    - {given: "x: &[u8]", closure: "move || x", only: [size in words]}
  layout.primitive:
    - {given: "x: u16", closure: "move || x", only: [size in bytes]}
  lifetimes.own-copy:
    - {given: "long: &'static u8, short: &'a u8", closure: "move || long = short", only: [lifetimes]}
  lifetimes.unused-annotation:
    - {given: "x: (&'a u8,)", closure: "|| { let _: (&'static u8,) = x; }", only: [lifetimes]}
  merge.mode:
    - &merges {given: "x: (u8, u8)", closure: "|| { look(&x); x.0 = N; }"}
    - &merges-loud {given: "x: (Loud, Loud)", closure: "|| { look(&x); x.1 }", only: [drops]}
  merge.prefix: [*merges, *merges-loud]
  mode.raw-pointer:
    - {given: "x: *mut u8", closure: "|| *x = N"}
    - {given: "x: Handle", closure: "|| *x.0 = N"}
  mode.unique:
    - {given: "x: &mut u8", closure: "|| { *x = N; look(&x); }", only: [mutability]}
    - {given: "x: Box<u8>", closure: "|| { *x = N; look(&x); }", only: [mutability]}
  move.box:
    - {given: "x: Box<(u8, u8)>", closure: "move || x.0"}
    - {given: "x: Box<(u8, Loud)>", closure: "move || x.0", only: [drops]}
  move.by-value:
    - *copies
    - {given: "x: (Own, Own)", closure: "move || read(&x.0)"}
    - {given: "x: (Loud, Loud)", closure: "move || look(&x.1)", only: [drops]}
  move.reference:
    - {given: "x: &mut (u8, u8)", closure: "move || { x.0 = N; x.0 }"}
  order.assignment:
    - {given: "x: (u8, Loud), y: (u8, Loud)", closure: "move || x.0 = y.0", edition: 2018, only: [drops]}
    - given: "x: Loud, y: Loud"
      closure: "move || *{ let _ = x; &mut 0 } = { let _ = y; 1 }"
      edition: 2018
      only: [drops]
  order.fields:
    - {given: "x: (Loud, Loud)", closure: "|| (x.1, x.0)", only: [drops]}
  order.variables: [*two-variables]
  pattern.alternatives:
    - {given: "x: (Loud, Loud)", closure: "|| { let ((a, _) | (_, a)) = x; }", only: [drops]}
    - {given: "x: (u8, u8)", closure: "|| { let ((a, _) | (_, a)) = x; a }"}
  pattern.array-length:
    - {given: "x: [u8; 1]", closure: "|| { let [_] = x; }"}
    - {given: "x: &mut [u8; 1]", closure: "|| match *x { [_] => {} }"}
  pattern.binding-at:
    - {given: "x: (u8, u8)", closure: "|| { let a @ (ref mut b, _) = x; a.1 }"}
  pattern.binding-marker:
    - {given: "x: (u8, u8)", closure: "|| { let (ref mut a, _) = x; *a = N; }"}
    - {given: "x: &mut (u8, u8)", closure: "|| { let (ref a, _) = x; *a }"}
  pattern.binding-mode:
    - &default-mut {given: "x: &mut (u8, u8)", closure: "|| { let (a, _) = x; *a = N; }"}
    - &default-ref {given: "x: &(u8, u8)", closure: "|| { let (a, _) = x; *a }"}
    - {given: "x: &&mut (u8, u8)", closure: "|| { let (a, _) = x; *a }"}
  pattern.constant:
    - {given: "x: (u8, u8)", closure: "|| match x { (ZERO, _) => N, _ => N }"}
  pattern.default-ref:
    - *default-ref
    - {given: "x: (&u8, &(*const u8,))", closure: "|| { let (_, (a,)) = x; }"}
  pattern.default-ref-mut: [*default-mut]
  pattern.destructure:
    - {given: "x: (Loud, Loud)", closure: "move || { let (_, a) = x; }", only: [drops]}
    - {given: "x: (u8, u8)", closure: "|| { let (_, _) = x; }"}
  pattern.discriminant:
    - {given: "x: Maybe<Loud>", closure: "move || match x { Maybe::No => N, _ => N }", only: [drops]}
    - {given: "x: (Maybe<u8>, u8)", closure: "|| match x { (Maybe::No, _) => N, _ => N }"}
  pattern.guard:
    - {given: "x: (u8, u8)", closure: "|| match x { (a, _) if a > 0 => a, _ => N }"}
    - {given: "x: Packed<Own>", closure: "|| match x { Packed(a, _) if true => a.0, _ => N }", uses: ["let p = x.1;"]}
  pattern.if-let:
    - {given: "x: (u8, u8)", closure: "|| if let (0, _) = x { N } else { N }"}
  pattern.initialized:
    - {given: "x: (Own, Own)", closure: "|| match x.0 { _ => N }"}
    - {given: "x: Packed<Own>", closure: "|| { let a = x.0; a }", uses: ["let p = x.1;"]}
  pattern.length-test:
    - {given: "x: &mut [u8]", closure: "|| match x { [_, ..] => N, _ => N }"}
    - &any-length {given: "x: &mut [u8]", closure: "|| { let [..] = x; N }"}
  pattern.literal:
    - {given: "x: (u8, u8)", closure: "|| match x { (0, _) => N, _ => N }"}
  pattern.non-exhaustive:
    - {given: "x: Open", closure: "|| { let Open::V(_) = x; N }"}
  pattern.opaque:
    # Without `move`, rustc rejects it for the cause `own-opaque-type`, which no quirk predicts.
    - {setup: "let mut x = (0u8, test());", closure: "move || { let (a, _) = x.1; }", returns: "(Own(N), Own(N))", only: [use beside]}
  pattern.range:
    - {given: "x: (u8, u8)", closure: "|| match x { (0..=9, _) => N, _ => N }"}
  pattern.rest:
    - {given: "x: (Loud, Loud)", closure: "|| { let (.., a) = x; }", only: [drops]}
    - {given: "x: (u8, u8)", closure: "|| { let (a, ..) = x; a }"}
  pattern.scrutinee:
    - {given: "x: (u8, u8)", closure: "|| match x { (a, _) => a }"}
    - {given: "x: (Loud, Loud)", closure: "|| match x { (_, a) => {} }", only: [drops]}
  pattern.single-variant:
    - &one {given: "x: One", closure: "|| { let One::V(..) = x; N }"}
  pattern.slice-any-length: [*any-length]
  pattern.slice-length:
    - {given: "x: &mut [u8]", closure: "|| match x { [] => N, _ => N }"}
    - {given: "x: (&[u8], u8)", closure: "|| match x { ([], _) => N, _ => N }"}
  pattern.through-reference:
    - {given: "x: &u8", closure: "|| match x { 0 => N, _ => N }"}
    - {given: "x: &mut u8", closure: "|| { let a = x; *a }"}
  pattern.uninhabited-variants:
    - &uninhabited {given: "x: Two<u8, Void>", closure: "|| { let Two::A(_) = x; N }"}
  pattern.variant-count: [*one, *uninhabited]
  pattern.wildcard:
    - {given: "x: u8", closure: "|| { let _ = x; }"}
    - {given: "x: Loud", closure: "move || { let _ = x; }", only: [drops]}
  traits.bounds:
    - {given: "x: impl Sized", values: "0", closure: "move || { look(&x); N }"}
  traits.derived:
    - {given: "x: Own", closure: "move || read(&x)"}
    - {given: "x: Plain", closure: "move || { look(&x); N }"}
  traits.fn-pointer:
    - {given: "x: u8", closure: "|| { let _ = x; }", only: [fn pointer]}
  traits.hidden:
    - {given: "x: impl Copy", values: "0u8", closure: "move || { look(&x); N }", only: [Send]}
  traits.implied: [*reads]
  traits.lending:
    - {given: "x: Own", closure: "async move || look(&x)"}
    - {given: "x: Own", closure: "async || look(&x)"}
  traits.parts:
    - {given: "x: (u8, Own)", closure: "move || { look(&x); N }"}
  traits.pointer:
    - {given: "x: Own", closure: "|| read(&x)"}
    - *writes
    - {given: "x: *const u8", closure: "move || { look(&x); N }"}
    - {given: "x: Rc<u8>", closure: "move || { look(&x); N }"}
    - {given: "x: Arc<Cell<u8>>", closure: "move || { look(&x); N }"}
    - {given: "x: Cell<u8>", closure: "move || { look(&x); N }"}
  traits.stored: [*writes, *borrows]
  truncate.box-moved:
    - {given: "x: Box<(Loud, Loud)>", closure: "|| x.1", only: [drops]}
    - {given: "x: Box<(Own, u8)>", closure: "|| x.0"}
  truncate.drop:
    - {given: "x: Guard<Own>", closure: "move || read(&x.1)", only: [use beside]}
    - {given: "x: Guard<Own>", closure: "move || x.0"}
    - {given: "x: Guard<Own>", closure: "move || read(&x.1)", only: [drops]}
  truncate.index:
    - {given: "x: [Own; 2]", closure: "|| { let [a, _] = x; a }"}
    - {given: "x: [Own; 2]", closure: "|| { let [ref a, _] = x; a.0 }"}
    - {given: "x: [(u8, u8); 1]", closure: "|| { let [(ref mut a, _)] = x; *a = N; }", uses: ["let [(_, p)] = x;"]}
    - {given: "x: [(Own, *const u8); 1]", closure: "|| { let [(ref a, _)] = x; a.0 }", only: [Send]}
  truncate.packed:
    - {given: "x: Packed<u8>", closure: "|| x.0", uses: ["x.1 = N;"]}
    - {given: "x: Packed<Own>", closure: "|| x.0", uses: ["let p = x.1;"]}
    - {given: "x: Packed<Loud>", closure: "|| x.1", only: [drops]}
  truncate.raw-pointer:
    - {given: "x: *const u8", closure: "|| *x"}
  truncate.shared-reference:
    - {given: "x: &(u8, *const u8)", closure: "|| x.0"}
    - {given: "x: &(&u8, *const u8)", closure: "|| *x.0"}
    - {given: "x: &mut (u8, u8)", closure: "|| x.0"}
  truncate.union:
    - {given: "x: Union", values: "Union { a: (N, N) }", closure: "|| x.a.0", uses: ["x.a.1 = N;"]}
  use.assign: [*writes]
  use.assign-parts:
    - {given: "x: (Loud, u8)", closure: "|| (_, _) = x", only: [drops]}
    - {given: "x: (u8, u8), y: u8", closure: "|| (y, _) = x"}
  use.autoref:
    - {given: "x: (Gauge, u8)", closure: "|| x.0.get()"}
  use.autoref-mut:
    - {given: "x: (Counter, u8)", closure: "|| x.0.bump()"}
  use.borrow: [*borrows]
  use.borrow-mut:
    - {given: "x: (u8, u8)", closure: "|| *&mut x.0 = N"}
  use.box-deref:
    - {given: "x: Box<(u8, u8)>", closure: "|| x.0 = N"}
    - {given: "x: Rc<u8>", closure: "|| *x"}
  use.call: [*calls]
  use.call-mut: [*calls-mut]
  use.callee:
    - {given: "x: &dyn Fn(u8) -> Own", values: "&Own", closure: "|| x(N)"}
  use.compare:
    - {given: "x: (u8, u8)", closure: "|| if x.0 == 0 { N } else { N }"}
  use.compound-assign:
    - {given: "x: (u8, u8)", closure: "|| x.0 += N"}
  use.copy: [*reads]
  use.copy-closure:
    - {given: "x: u8", setup: "let mut g = move || x;", closure: "|| ({ g })()"}
    - {given: "x: Own", setup: "let mut g = move || read(&x);", closure: "|| ({ g })()"}
    - {setup: "let x = hidden(); let g = move || { look(&x); N };", closure: "|| ({ g })()", only: [Fn]}
  use.copy-or-move:
    - *reads
    - *moves
    - {given: "x: Plain", closure: "|| x"}
    - *moves-loud
  use.deref:
    - {given: "x: Smart", closure: "|| *x"}
  use.deref-mut:
    - {given: "x: ManuallyDrop<u8>", closure: "|| *x = N"}
  use.element:
    - &writes-element {given: "x: [u8; 2]", closure: "|| x[0] = N", uses: ["let p = x[1];"]}
    - {given: "x: [*mut u8; 1]", closure: "|| *x[0] = N"}
  use.field: [*writes, *moves-loud]
  use.format:
    - {given: "x: (u8, u8)", closure: '|| format!("{}", x.0)'}
  use.index:
    - {given: "x: [u8; 2]", closure: "|| x[0]", uses: ["x[1] = N;"]}
  use.index-mut: [*writes-element]
  use.move: [*moves, *moves-loud]
  use.nested:
    - {given: "x: (u8, u8)", closure: "|| (|| x.0 = N)()"}
    - {given: "x: (Own, Own)", closure: "|| (move || read(&x.0))()"}
    - {given: "x: (Loud, Loud)", closure: "|| consume(move || look(&x.1))", only: [drops]}
  use.nested-copy:
    - {given: "x: u8", closure: "|| (move || x)()"}
    - {given: "x: Own", closure: "|| (move || x)()"}
  use.raw-borrow:
    - {given: "x: (u8, u8)", closure: "|| &raw const x.0"}
  use.raw-borrow-mut:
    - {given: "x: (u8, u8)", closure: "|| &raw mut x.0"}
  use.struct-update:
    - {given: "x: Pair<Own>", closure: "|| Pair { 0: Own(N), ..x }"}
    - {given: "x: Pair<Loud>", closure: "|| Pair { 0: Loud(3), ..x }", only: [drops]}

# Why no program fails under a mutant, as `rule: change`. Those of the lint and of unstable features
# need no line.
unobserved:
  "Only rustc's dump shows it: the closure captures the same, and has the same traits.":
    - "pattern.element: a subslice is an element"
  "It only moves the bounds on a size. The model leaves padding and tags open, so no one size is due.":
    - "layout.fields: no padding"
    - "layout.size: no padding"
    - "layout.variants: no tag"
    - "layout.variants: always a tag"
  "It takes a second crate, since stable `std` has no such enum of one variant, and a test is one file.":
    - "pattern.non-exhaustive-foreign: off"
    - "pattern.non-exhaustive-foreign: is Mutable"
