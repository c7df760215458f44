pub struct Metres(pub u32);
