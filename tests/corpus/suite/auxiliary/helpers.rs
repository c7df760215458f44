pub const TWO: u32 = 2;
