// What the reader knows of the standard library: signatures only.
// `Iter` stands for every iterator and `Pending` for every future. `Unlisted` is deliberately
// not defined: it is a type that the reader does not know.
// A type that may borrow declares a lifetime, which its uses leave out.
// Every type here must say whether it is `Clone`, `Copy`, `Deref`, `Iterator` or `IntoIterator`.

mod prelude {
    use std::{borrow::ToOwned, boxed::Box, clone::Clone, cmp::*, convert::*, default::Default};
    use std::{iter::*, marker::*, mem::{drop, size_of, size_of_val}, ops::{Drop, Fn, FnMut, FnOnce}};
    use std::{option::Option::{self, *}, result::Result::{self, *}, string::*, vec::Vec};
    use std::future::{Future, Pending};
}

mod marker {
    trait Copy: Clone {}
    struct PhantomData<T>;
    impl<T> Copy for PhantomData<T> {}
    impl<T> Clone for PhantomData<T> {}
}
mod clone { trait Clone { fn clone(&self) -> Self; } }
mod default { trait Default { fn default() -> Self; } }
mod future { struct Pending<'a, T> {} fn ready<T>(value: T) -> Pending<T>; }
mod hint { fn black_box<T>(value: T) -> T; }

mod borrow {
    trait ToOwned { type Owned; fn to_owned(&self) -> Self::Owned; }
    impl ToOwned for str { type Owned = String; }
    impl<T: Clone> ToOwned for T { type Owned = T; }
}

mod convert {
    trait Into { fn into(self) -> Unlisted; }
    impl<T> Into for T {}
    enum Infallible {}
    fn identity<T>(value: T) -> T;
}

mod cmp {
    #[derive(Clone, Copy)] enum Ordering { Less, Equal, Greater }
    fn max<T>(a: T, b: T) -> T;
    fn min<T>(a: T, b: T) -> T;
}

mod ops {
    trait Deref { type Target; }
    trait Index { type Output; }
    #[derive(Clone)] struct Range<T> { start: T, end: T }
    #[derive(Clone)] struct RangeFrom<T> { start: T }
    #[derive(Clone, Copy)] struct RangeTo<T> { end: T }
    impl<T> Iterator for Range<T> { type Item = T; }
    impl<T> Iterator for RangeFrom<T> { type Item = T; }
    impl<T> Range<T> { fn contains(&self, item: &T) -> bool; }
}

mod mem {
    #[derive(Clone, Copy)] struct ManuallyDrop<T> {}
    impl<T> ManuallyDrop<T> { fn new(value: T) -> Self; fn into_inner(slot: Self) -> T; fn drop(slot: &mut Self); }
    impl<T> std::ops::Deref for ManuallyDrop<T> { type Target = T; }
    fn drop<T>(value: T);
    fn forget<T>(value: T);
    fn swap<T>(a: &mut T, b: &mut T);
    fn replace<T>(place: &mut T, value: T) -> T;
    fn take<T>(place: &mut T) -> T;
    fn size_of<T>() -> usize;
    fn size_of_val<T>(value: &T) -> usize;
    fn align_of_val<T>(value: &T) -> usize;
    fn transmute<T, U>(value: T) -> U;
    fn zeroed<T>() -> T;
    fn discriminant<T>(value: &T) -> Unlisted;
}

mod ptr {
    fn null<T>() -> *const T;
    fn null_mut<T>() -> *mut T;
    fn read<T>(from: *const T) -> T;
    fn read_unaligned<T>(from: *const T) -> T;
    fn write<T>(to: *mut T, value: T);
    fn eq<T>(a: *const T, b: *const T) -> bool;
    impl<T> *const T {
        fn is_null(self) -> bool; fn add(self, count: usize) -> Self; fn offset(self, count: isize) -> Self;
        fn read(self) -> T; fn read_unaligned(self) -> T; fn cast<U>(self) -> *const U;
    }
    impl<T> *mut T {
        fn is_null(self) -> bool; fn add(self, count: usize) -> Self; fn offset(self, count: isize) -> Self;
        fn read(self) -> T; fn read_unaligned(self) -> T; fn cast<U>(self) -> *mut U;
        fn write(self, value: T); fn write_unaligned(self, value: T);
    }
}

mod boxed {
    #[derive(Clone)] struct Box<T> {}
    impl<T> Box<T> {
        fn new(value: T) -> Self; fn pin(value: T) -> std::pin::Pin<Self>; fn leak(boxed: Self) -> &mut T;
        fn into_raw(boxed: Self) -> *mut T; fn from_raw(raw: *mut T) -> Self;
        fn as_ref(&self) -> &T; fn as_mut(&mut self) -> &mut T;
    }
    impl<T> std::ops::Deref for Box<T> { type Target = T; }
    impl Clone for Box<str> {}
    impl<T: Clone> Clone for Box<[T]> {}
}

mod pin {
    #[derive(Clone, Copy)] struct Pin<P> {}
    impl<T> std::ops::Deref for Pin<&T> { type Target = T; }
    impl<T> std::ops::Deref for Pin<&mut T> { type Target = T; }
    impl<T> std::ops::Deref for Pin<Box<T>> { type Target = T; }
    impl<P> Pin<P> { fn new(pointer: P) -> Self; fn new_unchecked(pointer: P) -> Self; }
    impl<T> Pin<&T> { fn get_ref(self) -> &T; fn as_ref(&self) -> Pin<&T>; }
    impl<T> Pin<&mut T> {
        fn get_mut(self) -> &mut T; fn get_unchecked_mut(self) -> &mut T; fn into_ref(self) -> Pin<&T>;
        fn as_ref(&self) -> Pin<&T>; fn as_mut(&mut self) -> Pin<&mut T>; fn set(&mut self, value: T);
    }
    impl<T> Pin<Box<T>> {
        fn as_ref(&self) -> Pin<&T>; fn as_mut(&mut self) -> Pin<&mut T>; fn set(&mut self, value: T);
    }
}

mod rc {
    struct Rc<T> {}
    impl<T> Rc<T> { fn new(value: T) -> Self; fn strong_count(this: &Self) -> usize; fn as_ref(&self) -> &T; }
    impl<T> Clone for Rc<T> {}
    struct Weak<T> {}
    impl<T> Clone for Weak<T> {}
    impl<T> Rc<T> { fn downgrade(this: &Self) -> Weak<T>; }
    impl<T> Weak<T> { fn new() -> Self; fn upgrade(&self) -> Option<Rc<T>>; }
    impl<T> std::ops::Deref for Rc<T> { type Target = T; }
}

mod sync {
    struct Arc<T> {}
    impl<T> Arc<T> { fn new(value: T) -> Self; fn strong_count(this: &Self) -> usize; fn as_ref(&self) -> &T; }
    impl<T> Clone for Arc<T> {}
    impl<T> std::ops::Deref for Arc<T> { type Target = T; }
    struct Mutex<T> {}
    struct RwLock<T> {}
    struct MutexGuard<'a, T> {}
    impl<T> std::ops::Deref for MutexGuard<T> { type Target = T; }
    impl<T> Mutex<T> {
        fn new(value: T) -> Self; fn lock(&self) -> Result<MutexGuard<T>, Unlisted>;
        fn try_lock(&self) -> Result<MutexGuard<T>, Unlisted>;
        fn get_mut(&mut self) -> Result<&mut T, Unlisted>; fn into_inner(self) -> Result<T, Unlisted>;
    }
    impl<T> RwLock<T> {
        fn new(value: T) -> Self; fn read(&self) -> Result<MutexGuard<T>, Unlisted>;
        fn write(&self) -> Result<MutexGuard<T>, Unlisted>;
    }
    mod atomic {
        #[derive(Clone, Copy)] #[non_exhaustive] enum Ordering { Relaxed, Release, Acquire, AcqRel, SeqCst }
        struct Atomic<T> {}
        type AtomicBool = Atomic<bool>; type AtomicUsize = Atomic<usize>;
        type AtomicU32 = Atomic<u32>; type AtomicU64 = Atomic<u64>; type AtomicI32 = Atomic<i32>;
        impl<T> Atomic<T> {
            fn new(value: T) -> Self; fn load(&self, order: Ordering) -> T; fn store(&self, value: T, order: Ordering);
            fn fetch_add(&self, value: T, order: Ordering) -> T; fn fetch_sub(&self, value: T, order: Ordering) -> T;
        }
    }
    mod mpsc {
        struct Sender<T> {}
        struct Receiver<T> {}
        impl<T> Clone for Sender<T> {}
        impl<T> Sender<T> { fn send(&self, value: T) -> Result<(), Unlisted>; }
        impl<T> Receiver<T> { fn recv(&self) -> Result<T, Unlisted>; fn iter(&self) -> Iter<T>; }
        impl<T> IntoIterator for Receiver<T> { type Item = T; }
        fn channel<T>() -> (Sender<T>, Receiver<T>);
    }
}

mod cell {
    struct Cell<T> {}
    impl<T: Copy> Clone for Cell<T> {}
    impl<T> Cell<T> {
        fn new(value: T) -> Self; fn get(&self) -> T; fn set(&self, value: T); fn replace(&self, value: T) -> T;
        fn take(&self) -> T; fn get_mut(&mut self) -> &mut T; fn into_inner(self) -> T;
    }
    #[derive(Clone)] struct RefCell<T> {}
    struct Ref<'a, T> {}
    use self::Ref as RefMut;
    impl<T> std::ops::Deref for Ref<T> { type Target = T; }
    impl<T> RefCell<T> {
        fn new(value: T) -> Self; fn borrow(&self) -> Ref<T>; fn borrow_mut(&self) -> Ref<T>;
        fn replace(&self, value: T) -> T; fn take(&self) -> T; fn get_mut(&mut self) -> &mut T; fn into_inner(self) -> T;
    }
}

mod thread {
    struct JoinHandle<T> {}
    impl<T> JoinHandle<T> { fn join(self) -> Result<T, Unlisted>; }
    struct ScopedJoinHandle<'scope, T> {}
    impl<T> ScopedJoinHandle<T> { fn join(self) -> Result<T, Unlisted>; fn is_finished(&self) -> bool; }
    struct Scope<'scope, 'env> {}
    impl Scope { fn spawn<T, F: FnOnce() -> T>(&self, f: F) -> ScopedJoinHandle<T>; }
    struct Builder {}
    impl Builder {
        fn new() -> Self; fn name(self, name: String) -> Self; fn stack_size(self, bytes: usize) -> Self;
        fn spawn<F: FnOnce() -> T, T>(self, f: F) -> Result<JoinHandle<T>, Unlisted>;
        fn spawn_scoped<F: FnOnce() -> T, T>(self, scope: &Scope, f: F) -> Result<ScopedJoinHandle<T>, Unlisted>;
    }
    fn spawn<F: FnOnce() -> T, T>(f: F) -> JoinHandle<T>;
    fn scope<F: FnOnce(&Scope) -> T, T>(f: F) -> T;
}

mod panic {
    struct AssertUnwindSafe<T>(T);
    impl<T> std::ops::Deref for AssertUnwindSafe<T> { type Target = T; }
    fn catch_unwind<F: FnOnce() -> R, R>(f: F) -> Result<R, Unlisted>;
}

mod option {
    #[derive(Clone, Copy)] enum Option<T> { None, Some(T) }
    impl<T> Option<T> {
        fn is_some(&self) -> bool; fn is_none(&self) -> bool; fn iter(&self) -> Iter<&T>;
        fn as_ref(&self) -> Option<&T>; fn as_mut(&mut self) -> Option<&mut T>;
        fn as_deref(&self) -> Option<&T::Target>; fn as_deref_mut(&mut self) -> Option<&mut T::Target>;
        fn take(&mut self) -> Self; fn replace(&mut self, value: T) -> Self; fn insert(&mut self, value: T) -> &mut T;
        fn get_or_insert(&mut self, value: T) -> &mut T; fn get_or_insert_with<F: FnOnce() -> T>(&mut self, f: F) -> &mut T;
        fn unwrap(self) -> T; fn expect(self, why: &str) -> T; fn unwrap_or(self, other: T) -> T; fn unwrap_or_default(self) -> T;
        fn unwrap_or_else<F: FnOnce() -> T>(self, f: F) -> T; fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Option<U>;
        fn map_or<U, F: FnOnce(T) -> U>(self, other: U, f: F) -> U; fn is_some_and<F: FnOnce(T) -> bool>(self, f: F) -> bool;
        fn map_or_else<U, D: FnOnce() -> U, F: FnOnce(T) -> U>(self, other: D, f: F) -> U;
        fn and_then<U, F: FnOnce(T) -> Option<U>>(self, f: F) -> Option<U>; fn filter<F: FnOnce(&T) -> bool>(self, f: F) -> Self;
        fn or(self, other: Self) -> Self; fn or_else<F: FnOnce() -> Self>(self, f: F) -> Self;
        fn ok_or<E>(self, error: E) -> Result<T, E>; fn ok_or_else<E, F: FnOnce() -> E>(self, f: F) -> Result<T, E>;
    }
    impl<T> Option<&T> { fn copied(self) -> Option<T>; fn cloned(self) -> Option<T>; }
    impl<T> IntoIterator for Option<T> { type Item = T; }
    impl<T> IntoIterator for &Option<T> { type Item = &T; }
    impl<T> IntoIterator for &mut Option<T> { type Item = &mut T; }
}

mod result {
    #[derive(Clone, Copy)] enum Result<T, E> { Ok(T), Err(E) }
    impl<T, E> Result<T, E> {
        fn is_ok(&self) -> bool; fn is_err(&self) -> bool; fn as_ref(&self) -> Result<&T, &E>;
        fn as_mut(&mut self) -> Result<&mut T, &mut E>; fn ok(self) -> Option<T>; fn err(self) -> Option<E>;
        fn unwrap(self) -> T; fn unwrap_err(self) -> E; fn expect(self, why: &str) -> T; fn unwrap_or(self, other: T) -> T;
        fn unwrap_or_default(self) -> T; fn unwrap_or_else<F: FnOnce(E) -> T>(self, f: F) -> T;
        fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Result<U, E>; fn map_err<U, F: FnOnce(E) -> U>(self, f: F) -> Result<T, U>;
        fn and_then<U, F: FnOnce(T) -> Result<U, E>>(self, f: F) -> Result<U, E>;
    }
    impl<T, E> IntoIterator for Result<T, E> { type Item = T; }
}

mod string {
    #[derive(Clone)] struct String {}
    impl std::ops::Deref for String { type Target = str; }
    impl std::ops::Add for String { type Output = String; }
    impl String {
        fn new() -> Self; fn from<T>(text: T) -> Self; fn with_capacity(bytes: usize) -> Self;
        fn len(&self) -> usize; fn is_empty(&self) -> bool; fn capacity(&self) -> usize; fn as_str(&self) -> &str;
        fn push(&mut self, c: char); fn push_str(&mut self, text: &str); fn pop(&mut self) -> Option<char>;
        fn clear(&mut self); fn truncate(&mut self, length: usize); fn shrink_to_fit(&mut self); fn reserve(&mut self, more: usize);
        fn insert(&mut self, at: usize, c: char); fn insert_str(&mut self, at: usize, text: &str); fn remove(&mut self, at: usize) -> char;
        fn retain<F: FnMut(char) -> bool>(&mut self, keep: F); fn extend<I>(&mut self, items: I); fn drain<R>(&mut self, range: R) -> Iter<char>;
        fn as_mut_str(&mut self) -> &mut str; fn into_bytes(self) -> Vec<u8>; fn into_boxed_str(self) -> Box<str>;
    }
    // Whatever this is called on is `Display`, and so is a reference to it.
    trait ToString { fn to_string(&self) -> String; }
    impl<T> ToString for T {}
    impl str {
        fn len(&self) -> usize; fn is_empty(&self) -> bool; fn as_bytes(&self) -> &[u8]; fn as_ptr(&self) -> *const u8;
        fn chars(&self) -> Iter<char>; fn bytes(&self) -> Iter<u8>; fn lines(&self) -> Iter<&str>; fn char_indices(&self) -> Iter<(usize, char)>;
        fn split<P>(&self, at: P) -> Iter<&str>; fn split_whitespace(&self) -> Iter<&str>; fn split_once<P>(&self, at: P) -> Option<(&str, &str)>;
        fn trim(&self) -> &str; fn trim_start(&self) -> &str; fn trim_end(&self) -> &str; fn parse<T>(&self) -> Result<T, Unlisted>;
        fn contains<P>(&self, p: P) -> bool; fn starts_with<P>(&self, p: P) -> bool; fn ends_with<P>(&self, p: P) -> bool;
        fn find<P>(&self, p: P) -> Option<usize>; fn strip_prefix<P>(&self, p: P) -> Option<&str>; fn replace<P>(&self, p: P, by: &str) -> String;
        fn to_uppercase(&self) -> String; fn to_lowercase(&self) -> String; fn repeat(&self, times: usize) -> String;
        fn make_ascii_uppercase(&mut self); fn make_ascii_lowercase(&mut self);
    }
}

mod vec {
    #[derive(Clone)] struct Vec<T> {}
    impl<T> std::ops::Deref for Vec<T> { type Target = [T]; }
    impl<T> Vec<T> {
        fn new() -> Self; fn with_capacity(items: usize) -> Self; fn from<U>(items: U) -> Vec<U::Item>;
        fn len(&self) -> usize; fn is_empty(&self) -> bool; fn capacity(&self) -> usize;
        fn as_slice(&self) -> &[T]; fn as_mut_slice(&mut self) -> &mut [T]; fn into_boxed_slice(self) -> Box<[T]>;
        fn push(&mut self, item: T); fn pop(&mut self) -> Option<T>; fn insert(&mut self, at: usize, item: T);
        fn remove(&mut self, at: usize) -> T; fn swap_remove(&mut self, at: usize) -> T; fn clear(&mut self); fn dedup(&mut self);
        fn truncate(&mut self, length: usize); fn shrink_to_fit(&mut self); fn reserve(&mut self, more: usize); fn resize(&mut self, length: usize, item: T);
        fn append(&mut self, other: &mut Self); fn extend<I>(&mut self, items: I); fn extend_from_slice(&mut self, items: &[T]);
        fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F); fn drain<R>(&mut self, range: R) -> Iter<T>;
    }
    impl<T> [T] {
        fn len(&self) -> usize; fn is_empty(&self) -> bool; fn contains(&self, item: &T) -> bool; fn to_vec(&self) -> Vec<T>;
        fn first(&self) -> Option<&T>; fn last(&self) -> Option<&T>; fn first_mut(&mut self) -> Option<&mut T>; fn last_mut(&mut self) -> Option<&mut T>;
        fn get<I>(&self, at: I) -> Option<&Unlisted>; fn get_mut<I>(&mut self, at: I) -> Option<&mut Unlisted>;
        fn iter(&self) -> Iter<&T>; fn iter_mut(&mut self) -> Iter<&mut T>; fn as_ptr(&self) -> *const T; fn as_mut_ptr(&mut self) -> *mut T;
        fn windows(&self, size: usize) -> Iter<&[T]>; fn chunks(&self, size: usize) -> Iter<&[T]>; fn chunks_mut(&mut self, size: usize) -> Iter<&mut [T]>;
        fn join<S>(&self, by: S) -> Unlisted; fn concat(&self) -> Unlisted;
        fn split_at(&self, at: usize) -> (&[T], &[T]); fn split_at_mut(&mut self, at: usize) -> (&mut [T], &mut [T]);
        fn reverse(&mut self); fn swap(&mut self, a: usize, b: usize); fn fill(&mut self, item: T); fn copy_from_slice(&mut self, from: &[T]);
        fn sort(&mut self); fn sort_unstable(&mut self); fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, by: F);
        fn sort_by_key<K, F: FnMut(&T) -> K>(&mut self, key: F);
    }
    impl<T> [T; 0] { fn map<U, F: FnMut(T) -> U>(self, f: F) -> [U; 0]; }
    impl<T> IntoIterator for Vec<T> { type Item = T; }
    impl<T> IntoIterator for &Vec<T> { type Item = &T; }
    impl<T> IntoIterator for &mut Vec<T> { type Item = &mut T; }
    impl<T> IntoIterator for [T; 0] { type Item = T; }
    impl<T> IntoIterator for &[T; 0] { type Item = &T; }
    impl<T> IntoIterator for &mut [T; 0] { type Item = &mut T; }
    impl<T> IntoIterator for &[T] { type Item = &T; }
    impl<T> IntoIterator for &mut [T] { type Item = &mut T; }
}

mod collections {
    #[derive(Clone)] struct HashMap<K, V> {}
    #[derive(Clone)] struct HashSet<T> {}
    #[derive(Clone)] struct VecDeque<T> {}
    use self::{HashMap as BTreeMap, HashSet as BTreeSet};
    struct Entry<'a, V> {}
    impl<V> Entry<V> {
        fn or_insert(self, value: V) -> &mut V; fn or_default(self) -> &mut V;
        fn or_insert_with<F: FnOnce() -> V>(self, f: F) -> &mut V; fn and_modify<F: FnOnce(&mut V)>(self, f: F) -> Self;
    }
    impl<K, V> HashMap<K, V> {
        fn new() -> Self; fn len(&self) -> usize; fn is_empty(&self) -> bool; fn clear(&mut self);
        fn insert(&mut self, key: K, value: V) -> Option<V>; fn entry(&mut self, key: K) -> Entry<V>;
        fn get<Q>(&self, key: &Q) -> Option<&V>; fn get_mut<Q>(&mut self, key: &Q) -> Option<&mut V>;
        fn remove<Q>(&mut self, key: &Q) -> Option<V>; fn contains_key<Q>(&self, key: &Q) -> bool;
        fn iter(&self) -> Iter<(&K, &V)>; fn keys(&self) -> Iter<&K>; fn values(&self) -> Iter<&V>; fn values_mut(&mut self) -> Iter<&mut V>;
        fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F);
    }
    impl<K, V> std::ops::Index for HashMap<K, V> { type Output = V; }
    impl<K, V> IntoIterator for HashMap<K, V> { type Item = (K, V); }
    impl<K, V> IntoIterator for &HashMap<K, V> { type Item = (&K, &V); }
    impl<K, V> IntoIterator for &mut HashMap<K, V> { type Item = (&K, &mut V); }
    impl<T> HashSet<T> {
        fn new() -> Self; fn len(&self) -> usize; fn is_empty(&self) -> bool; fn clear(&mut self); fn iter(&self) -> Iter<&T>;
        fn insert(&mut self, item: T) -> bool; fn contains<Q>(&self, item: &Q) -> bool; fn remove<Q>(&mut self, item: &Q) -> bool;
    }
    impl<T> IntoIterator for HashSet<T> { type Item = T; }
    impl<T> IntoIterator for &HashSet<T> { type Item = &T; }
    impl<T> VecDeque<T> {
        fn new() -> Self; fn len(&self) -> usize; fn is_empty(&self) -> bool; fn iter(&self) -> Iter<&T>;
        fn push_back(&mut self, item: T); fn push_front(&mut self, item: T);
        fn pop_back(&mut self) -> Option<T>; fn pop_front(&mut self) -> Option<T>;
    }
    impl<T> std::ops::Index for VecDeque<T> { type Output = T; }
    impl<T> IntoIterator for VecDeque<T> { type Item = T; }
    impl<T> IntoIterator for &VecDeque<T> { type Item = &T; }
}

mod iter {
    struct Iter<'a, T> {}
    impl<T> Clone for Iter<T> {}
    impl<T> Iterator for Iter<T> { type Item = T; }
    impl<I: Iterator> Iterator for &mut I { type Item = I::Item; }
    impl<I: Iterator> Iterator for Box<I> { type Item = I::Item; }
    trait IntoIterator { type Item; fn into_iter(self) -> Iter<Self::Item>; }
    impl<I: Iterator> IntoIterator for I { type Item = I::Item; }
    fn from_fn<T, F: FnMut() -> Option<T>>(next: F) -> Iter<T>;
    fn repeat_with<T, F: FnMut() -> T>(next: F) -> Iter<T>;
    fn once<T>(item: T) -> Iter<T>;
    trait Iterator {
        type Item;
        fn next(&mut self) -> Option<Self::Item>; fn nth(&mut self, at: usize) -> Option<Self::Item>; fn by_ref(&mut self) -> &mut Self;
        fn any<F: FnMut(Self::Item) -> bool>(&mut self, f: F) -> bool; fn all<F: FnMut(Self::Item) -> bool>(&mut self, f: F) -> bool;
        fn find<F: FnMut(&Self::Item) -> bool>(&mut self, f: F) -> Option<Self::Item>;
        fn position<F: FnMut(Self::Item) -> bool>(&mut self, f: F) -> Option<usize>;
        fn map<B, F: FnMut(Self::Item) -> B>(self, f: F) -> Iter<B>; fn for_each<F: FnMut(Self::Item)>(self, f: F);
        fn filter<F: FnMut(&Self::Item) -> bool>(self, f: F) -> Iter<Self::Item>;
        fn take_while<F: FnMut(&Self::Item) -> bool>(self, f: F) -> Iter<Self::Item>;
        fn skip_while<F: FnMut(&Self::Item) -> bool>(self, f: F) -> Iter<Self::Item>;
        fn inspect<F: FnMut(&Self::Item)>(self, f: F) -> Iter<Self::Item>;
        fn filter_map<B, F: FnMut(Self::Item) -> Option<B>>(self, f: F) -> Iter<B>;
        fn flat_map<B, F: FnMut(Self::Item) -> B>(self, f: F) -> Iter<B::Item>;
        fn fold<B, F: FnMut(B, Self::Item) -> B>(self, first: B, f: F) -> B;
        fn max_by_key<K, F: FnMut(&Self::Item) -> K>(self, key: F) -> Option<Self::Item>;
        fn min_by_key<K, F: FnMut(&Self::Item) -> K>(self, key: F) -> Option<Self::Item>;
        fn enumerate(self) -> Iter<(usize, Self::Item)>; fn zip<U>(self, other: U) -> Iter<(Self::Item, U::Item)>;
        fn chain<U>(self, other: U) -> Iter<Self::Item>; fn rev(self) -> Iter<Self::Item>; fn step_by(self, step: usize) -> Iter<Self::Item>;
        fn skip(self, count: usize) -> Iter<Self::Item>; fn take(self, count: usize) -> Iter<Self::Item>;
        fn copied(self) -> Iter<<Self::Item>::Target>; fn cloned(self) -> Iter<<Self::Item>::Target>;
        fn collect<B>(self) -> B; fn sum<S>(self) -> S; fn product<S>(self) -> S; fn count(self) -> usize;
        fn last(self) -> Option<Self::Item>; fn max(self) -> Option<Self::Item>; fn min(self) -> Option<Self::Item>;
    }
    impl<T> std::ops::Deref for &T { type Target = T; }
}

mod num {
    // The inherent methods of every number.
    trait Number {
        fn abs(self) -> Self; fn pow(self, power: u32) -> Self; fn sqrt(self) -> Self; fn powi(self, power: i32) -> Self;
        fn min(self, other: Self) -> Self; fn max(self, other: Self) -> Self; fn count_ones(self) -> u32;
        fn wrapping_add(self, other: Self) -> Self; fn wrapping_sub(self, other: Self) -> Self; fn wrapping_mul(self, other: Self) -> Self;
        fn saturating_add(self, other: Self) -> Self; fn saturating_sub(self, other: Self) -> Self;
        fn checked_add(self, other: Self) -> Option<Self>; fn checked_sub(self, other: Self) -> Option<Self>;
    }
    impl Number for u8 {} impl Number for u16 {} impl Number for u32 {} impl Number for u64 {}
    impl Number for u128 {} impl Number for usize {} impl Number for i8 {} impl Number for i16 {}
    impl Number for i32 {} impl Number for i64 {} impl Number for i128 {} impl Number for isize {}
    impl Number for f32 {} impl Number for f64 {}
    impl bool { fn then<T, F: FnOnce() -> T>(self, f: F) -> Option<T>; fn then_some<T>(self, value: T) -> Option<T>; }
    impl char { fn is_alphabetic(self) -> bool; fn is_whitespace(self) -> bool; fn is_uppercase(self) -> bool; fn is_ascii_digit(&self) -> bool; }
}
