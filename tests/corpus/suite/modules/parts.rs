pub mod inner;
pub struct Point { pub x: u8, pub y: u8 }
