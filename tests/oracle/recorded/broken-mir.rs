#![feature(custom_mir, core_intrinsics)]
#![allow(internal_features)]
use std::intrinsics::mir::*;
#[custom_mir(dialect = "runtime", phase = "optimized")]
pub fn f() { mir! { { Call(RET = f(), ReturnTo(next), UnwindCleanup(next)) } next = { Return() } } }
